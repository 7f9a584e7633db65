"""What may be wrong with a free-body diagram, in an examiner's words."""

from dataclasses import dataclass

# By id, the most basic first: the comment, and a phrase that can follow "Twelve candidates".
WORDS = {
    "off-body": (
        "{It} is not on the body. Draw each force at the place where it acts.",
        "drew a force that was not on the body",
    ),
    "couple-at-pin": (
        "There is a couple at {place}, but {the} there lets the body turn, so it cannot give one.",
        "drew a couple at {the} at {place}",
    ),
    "along-surface": (
        "{It} acts along the surface on which {the} at {place} moves. Nothing resists that movement, so there is no "
        "force in that direction.",
        "drew a force along the surface at {place}",
    ),
    "askew": (
        "The force at {place} is not in the one direction that {the} there can resist.",
        "drew the force at {place} in the wrong direction",
    ),
    "across-bar": (
        "{It} is not along {the} at {place}, which can carry a force only along its own line.",
        "drew a force across {the} at {place}",
    ),
    "no-force-here": (
        "There is a force at {place}, but {the} there resists only turning.",
        "drew a force at {the} at {place}",
    ),
    "internal": (
        "Nothing outside the body gives {it}, {where}. If it is meant as internal, leave it out: the body is not cut "
        "there, so such actions come in pairs that cancel.",
        "showed an internal force",
    ),
    "from-nowhere": (
        "Nothing gives {it}, {where}. For each arrow, ask what outside the body is pushing or pulling.",
        "drew a force that nothing gives",
    ),
    "reaction-moved": (
        "{It} is not at {place}. A reaction acts where {the} touches the body.",
        "drew the reaction at {place} in the wrong place",
    ),
    "support-missing": (
        "Nothing stands in for {the} at {place}. Whatever is taken away must be replaced by what it gave.",
        "left out the reaction at {place}",
    ),
    "force-missing": (
        "A force is missing at {place}. Ask in which directions {the} there stops the body moving: each needs a "
        "force, until equilibrium shows it to be zero.",
        "left out a force at {place}",
    ),
    "couple-missing": (
        "Something is missing at {place}: {the} there also stops the body turning.",
        "left out the couple at {place}",
    ),
    "load-missing": (
        "The load {where} has been left out. Check the diagram against the question, load by load.",
        "left out the load {where}",
    ),
    "load-reversed": (
        "The load {where} acts the wrong way. An unknown may be drawn in either sense, but a load is given.",
        "reversed the load {where}",
    ),
    "load-turned": (
        "The load {where} is not in its given direction.",
        "drew the load {where} in the wrong direction",
    ),
    "load-moved": (
        "{It} is not where that load acts.",
        "drew a load in the wrong place",
    ),
    "load-extent": (
        "The spread load does not cover the length that is loaded.",
        "spread a load over the wrong length",
    ),
    "load-shape": (
        "The spread load {where} has the wrong shape; look again at how it varies along the member.",
        "gave the spread load {where} the wrong shape",
    ),
    "resultant-moved": (
        "{It} stands for the spread load, so it must act through that load's centroid, and it does not.",
        "put the resultant of a spread load in the wrong place",
    ),
    "load-twice": (
        "The load {where} is counted twice. Show a load, or what is equivalent to it, but not both.",
        "counted the load {where} twice",
    ),
    "load-size": (
        "The label on {it} is not the size of that load.",
        "labelled the load {where} with the wrong size",
    ),
    "too-many": (
        "There is more at {place} than {the} there can give: one unknown is enough for each movement that it stops.",
        "drew too many unknowns at {place}",
    ),
    "assumed": (
        "The label on {it} fixes its size, and with that size and sense the body cannot be in equilibrium. Give an "
        "unknown a name of its own.",
        "assumed the size of the reaction at {place}",
    ),
    "same-name": (
        "Two unknowns are both called {label}, but as drawn they need not be equal. Give each a name of its own.",
        "gave two unknowns the same name",
    ),
    "unnamed": (
        "{It} has no name. Name each unknown, so that the equations can speak of it.",
        "left an unknown without a name",
    ),
}


@dataclass(frozen=True)
class Fault:
    """`it` names the arrow, `the` the support, and `where` is such as "at C" or "between A and B"."""

    id: str
    spot: complex
    it: str = ""
    the: str = ""
    place: str = ""
    where: str = ""
    label: str = ""

    @property
    def rank(self) -> int:
        return list(WORDS).index(self.id)

    @property
    def comment(self) -> str:
        return WORDS[self.id][0].format(It=self.it[:1].upper() + self.it[1:], **vars(self))

    @property
    def report(self) -> str:
        return WORDS[self.id][1].format(**vars(self))
