"""A real variant's scope, for figures and sketches written in a test."""

import json

from problems.figures import Figure
from problems.format.yaml_text import read_yaml
from problems.question import parse_question


def scope_with(**parameters):
    source = f"""
id: figure
title: A figure
symbols: {{x: m, y: m, s: "1", P: N}}
parameters: {json.dumps(parameters)}
working: {{answer: 2 m}}
parts: {{answer: {{ask: Find it., unit: m}}}}
"""
    return parse_question(source).variant("paper").scope


def figure_of(text):
    return Figure.model_validate({"alt": "A figure.", **read_yaml(text).content})
