"""Requests every route as every role, and holds each to the rule that its view states.

An app describes its routes in `samples_<namespace>.py` beside this file. All of these are optional:

    arguments(world)  values for address arguments, by name; under a route's name, a dict for that route alone
    PUBLIC            the routes meant to be open to anyone
    ONLY              by route, the roles let in, where the view is narrower than its rule
"""

from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.http import HttpResponse
from django.test import Client
from django.urls import URLResolver, get_resolver, path, reverse

from assess.accounts import access
from assess.accounts.access import Rule
from tests.assess.routes.world import STUDENTS_ANSWER, STUDENTS_NAME, make_world

STAFF = {"marker", "lecturer"}
MEMBERS = {"student", "other student", *STAFF}
SIGNED_IN = {"other lecturer", "administrator", *MEMBERS}
ROLES = {"anonymous", *SIGNED_IN}
LET_IN = {
    Rule.PUBLIC: ROLES,
    Rule.SIGNED_IN: SIGNED_IN,
    Rule.COURSE_MEMBER: MEMBERS,
    Rule.COURSE_STAFF: STAFF,
    Rule.COURSE_LECTURER: {"lecturer"},
    Rule.AUTHOR: {"lecturer", "other lecturer", "administrator"},
    Rule.ADMINISTRATOR: {"administrator"},
    Rule.EXTERNAL: set(),
}
REFUSALS = {401, 403, 404, 405}


@dataclass(frozen=True)
class Route:
    namespace: str
    name: str
    arguments: tuple[str, ...]
    rule: Rule | None

    @property
    def full_name(self):
        return f"{self.namespace}:{self.name}".lstrip(":")


def routes_in(patterns, namespaces=(), arguments=()):
    for pattern in patterns:
        names = (*arguments, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            yield from routes_in(pattern.url_patterns, (*namespaces, *filter(None, [pattern.namespace])), names)
        else:
            name = pattern.name or f"(unnamed) {pattern.pattern}"
            yield Route(":".join(namespaces), name, names, access.rule_of(pattern.callback))


def unruled(routes):
    return [route.full_name for route in routes if route.rule is None]


ROUTES = list(routes_in(get_resolver().url_patterns))
NAMESPACES = sorted({route.namespace for route in ROUTES})


def samples_for(namespace):
    name = f"tests.assess.routes.samples_{namespace.split(':')[0].replace('-', '_') or 'root'}"
    given = vars(import_module(name)) if find_spec(name) else {}
    return SimpleNamespace(**{"arguments": lambda world: {}, "PUBLIC": set(), "ONLY": {}} | given)


def sample_addresses(namespace, world):
    """Each route of an app, with the arguments that lead to something real."""
    usual = {
        "course_id": world.course.pk,
        "assignment_id": world.exam.pk,
        "script_id": world.exam_script.pk,
        "student_id": world.student.user_id,
        "slug": world.question.slug,
    }
    values = usual | samples_for(namespace).arguments(world)
    for route in (route for route in ROUTES if route.namespace == namespace):
        own = values.get(route.name)
        known = values | (own if isinstance(own, dict) else {})
        assert set(route.arguments) <= set(known), f"{route.full_name} needs sample arguments"
        yield route, {name: known[name] for name in route.arguments}


def clients_for(world):
    clients = {role: Client(raise_request_exception=False) for role in ROLES}
    for role in SIGNED_IN:
        who = getattr(world, role.replace(" ", "_"))
        clients[role].force_login(getattr(who, "user", who))
    return clients


def visit(client, address):
    """A GET and a POST, neither of which leaves a trace."""
    for method in (client.get, client.post):
        cookies = client.cookies.output(attrs=[], header="", sep=";")
        with transaction.atomic():
            response = method(address)
            transaction.set_rollback(True)
        client.cookies.clear()
        client.cookies.load(cookies)
        yield response


def is_refusal(response, rule):
    if rule == Rule.EXTERNAL and response.status_code == 400:
        return True
    to_sign_in = response.status_code == 302 and response.url.startswith(f"{reverse('accounts:sign_in')}?next=")
    return to_sign_in or response.status_code in REFUSALS


def faults_of(role, responses, rule, allowed):
    statuses = [response.status_code for response in responses]
    let_in = not all(is_refusal(response, rule) for response in responses)
    if max(statuses) >= 500:
        yield f"{role} met a server error: {statuses}"
    elif let_in != (role in allowed):
        yield f"{role} was {'let in' if let_in else 'refused'}: {statuses}"
    text = b"".join(response.getvalue() for response in responses).decode(errors="replace")
    if role not in {"student", *STAFF} and STUDENTS_ANSWER in text:
        yield f"{role} saw the student's answer"
    if role not in {"student", "administrator", *STAFF} and STUDENTS_NAME in text:
        yield f"{role} saw the student's name"


def test_every_route_states_its_rule():
    assert len(ROUTES) > 30
    assert unruled(ROUTES) == []


def test_a_route_with_no_rule_is_noticed():
    def view(request):
        return HttpResponse()

    patterns = [path("a/", access.public(view), name="ruled"), path("b/", view, name="forgotten")]
    assert unruled(routes_in(patterns)) == ["forgotten"]


@pytest.mark.parametrize("namespace", NAMESPACES)
def test_only_the_listed_routes_are_public(namespace):
    public = {route.name for route in ROUTES if route.namespace == namespace and route.rule == Rule.PUBLIC}
    assert public == samples_for(namespace).PUBLIC


@pytest.mark.parametrize("namespace", NAMESPACES)
def test_each_role_reaches_what_the_rule_says_and_nothing_else(namespace, committed_db):
    world, faults = make_world(), []
    clients, narrower = clients_for(world), samples_for(namespace).ONLY
    for route, arguments in sample_addresses(namespace, world):
        allowed = narrower.get(route.name, LET_IN[route.rule])
        assert allowed <= LET_IN[route.rule]
        for role, client in clients.items():
            responses = list(visit(client, reverse(route.full_name, kwargs=arguments)))
            faults += [f"{route.full_name}: {fault}" for fault in faults_of(role, responses, route.rule, allowed)]
    assert not faults, "\n".join(faults)


def test_a_lecturer_cannot_reach_another_courses_objects_through_their_own(committed_db):
    world, tried, reached = make_world(), 0, []
    client = clients_for(world)["other lecturer"]
    for route, arguments in (sample for namespace in NAMESPACES for sample in sample_addresses(namespace, world)):
        if "course_id" in arguments and any(name.endswith("_id") for name in set(arguments) - {"course_id"}):
            tried += 1
            address = reverse(route.full_name, kwargs=arguments | {"course_id": world.other_course.pk})
            if not all(is_refusal(response, route.rule) for response in visit(client, address)):
                reached.append(route.full_name)
    assert tried > 10
    assert reached == []


@pytest.mark.parametrize("role", ["student", "lecturer"])
def test_an_id_too_large_for_the_database_is_no_server_error(role, committed_db):
    world, tried, broken = make_world(), 0, []
    client = clients_for(world)[role]
    for route, arguments in (sample for namespace in NAMESPACES for sample in sample_addresses(namespace, world)):
        for name in (name for name in arguments if name.endswith("_id")):
            tried += 1
            address = reverse(route.full_name, kwargs=arguments | {name: 10**30})
            if any(response.status_code >= 500 for response in visit(client, address)):
                broken.append(f"{route.full_name} {name}")
    assert tried > 50
    assert broken == []
