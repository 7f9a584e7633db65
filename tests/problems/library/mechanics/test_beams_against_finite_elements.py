import random
from itertools import pairwise

import pytest
from Pynite import FEModel3D

from problems.library.mechanics import beams, diagrams, peaks
from problems.library.own_expressions import Unknown
from problems.library.scalars import sample

EI = 2.1e7
NODES = 13


def random_beam(seed):
    """Supports, hinges and loads on a grid of nodes, in plain terms that either solver can be built from."""
    draw = random.Random(seed)
    step = draw.choice([0.35, 0.5, 1.1])
    held = sorted(draw.sample(range(NODES), draw.randint(2, 5)))
    kinds = ["pin", draw.choice(["roller", "clamp", "spring"])]
    kinds += [draw.choice(["roller", "clamp", "spring", "guide", "rotational_spring"]) for _ in held[2:]]
    draw.shuffle(kinds)
    supports = [
        (kind, node, draw.choice([0.0, 0.004]), draw.uniform(1e6, 2e7)) for kind, node in zip(kinds, held, strict=True)
    ]
    clamps = [node for kind, node, *_ in supports if kind == "clamp"]
    # A hinge between a clamp and a pin leaves both parts standing.
    pinned = next(node for kind, node, *_ in supports if kind == "pin")
    free = [n for n in range(min(pinned, clamps[0]), max(pinned, clamps[0])) if n not in held] if clamps else []
    hinges = draw.sample(free, min(1, len(free)))
    places = [node for node in range(NODES) if node not in hinges]
    forces = [(node, draw.uniform(-2e4, 5e4)) for node in draw.sample(range(NODES), 2)]
    couples = [(draw.choice(places), draw.uniform(-3e4, 3e4))]
    spread = [(*sorted(draw.sample(range(NODES), 2)), draw.uniform(-5e3, 2e4), draw.uniform(0, 2e4)) for _ in range(2)]
    return step, supports, hinges, forces, couples, spread


def our_beam(step, supports, hinges, forces, couples, spread):
    def support(kind, node, settles, stiffness):
        if kind in ("spring", "rotational_spring"):
            return getattr(beams, kind)(node * step, stiffness)
        return beams.guide(node * step) if kind == "guide" else getattr(beams, kind)(node * step, settles)

    loads = [beams.point_load(force, node * step) for node, force in forces]
    loads += [beams.couple(size, node * step) for node, size in couples]
    loads += [beams.linear_load(first, last, a * step, b * step) for a, b, first, last in spread]
    held = tuple(support(*item) for item in supports)
    return beams.beam((NODES - 1) * step, held, tuple(loads), EI, tuple(node * step for node in hinges))


def finite_elements(step, supports, hinges, forces, couples, spread):
    """PyNite has y upwards and anticlockwise moments."""
    model = FEModel3D()
    model.add_material("steel", 210e9, 80e9, 0.3, 0)
    model.add_section("section", 0.01, 1e-4, EI / 210e9, 1e-4)
    kinds = {node: kind for kind, node, *_ in supports}
    for node in range(NODES):
        model.add_node(f"N{node}", node * step, 0, 0)
        kind = kinds.get(node)
        model.def_support(
            f"N{node}", True, kind in ("pin", "roller", "clamp"), True, True, True, kind in ("clamp", "guide")
        )
    for left, right in pairwise(range(NODES)):
        model.add_member(f"M{left}", f"N{left}", f"N{right}", "steel", "section")
        model.def_releases(f"M{left}", Rzj=right in hinges)
    for kind, node, settles, stiffness in supports:
        if "spring" in kind:
            model.def_support_spring(f"N{node}", "DY" if kind == "spring" else "RZ", stiffness)
        elif settles and kind != "guide":
            model.def_node_disp(f"N{node}", "DY", -settles)
    for direction, loads in (("FY", forces), ("MZ", couples)):
        for node, size in loads:
            model.add_node_load(f"N{node}", direction, -size)
    for a, b, first, last in spread:
        for node in range(a, b):
            ends = [first + (last - first) * (end - a) / (b - a) for end in (node, node + 1)]
            model.add_member_dist_load(f"M{node}", "FY", -ends[0], -ends[1])
    model.analyze_linear(check_stability=False, sparse=False)
    return model


@pytest.mark.parametrize("seed", range(40))
def test_a_random_beam_agrees_with_pynite(seed):
    plan = random_beam(seed)
    step, supports, *_ = plan
    ours, model = our_beam(*plan), finite_elements(*plan)
    for kind, node, *_ in supports:
        theirs = model.nodes[f"N{node}"]
        if kind not in ("guide", "rotational_spring"):
            assert diagrams.reaction(ours, node * step) == pytest.approx(theirs.RxnFY["Combo 1"], rel=1e-6, abs=0.01)
        if kind in ("clamp", "guide", "rotational_spring"):
            assert diagrams.fixing_moment(ours, node * step) == pytest.approx(
                -theirs.RxnMZ["Combo 1"], rel=1e-6, abs=0.01
            )
    for node in range(NODES - 1):
        member, x = model.members[f"M{node}"], (node + 0.3) * step
        assert diagrams.moment(ours, x) == pytest.approx(-member.moment("Mz", 0.3 * step), rel=1e-6, abs=0.01)
        assert diagrams.shear(ours, x) == pytest.approx(member.shear("Fy", 0.3 * step), rel=1e-6, abs=0.01)
        theirs = model.nodes[f"N{node}"]
        assert diagrams.deflection(ours, node * step) == pytest.approx(-theirs.DY["Combo 1"], rel=1e-6, abs=1e-10)
        assert diagrams.slope(ours, node * step) == pytest.approx(-theirs.RZ["Combo 1"], rel=1e-6, abs=1e-10)
    moments = [-member.moment("Mz", step * share / 20) for member in model.members.values() for share in range(21)]
    assert peaks.largest_moment(ours) == pytest.approx(max(map(abs, moments)), rel=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_influence_lines_agree_with_pynite_under_a_unit_load(seed):
    plan = random_beam(seed)
    step, supports, hinges, *_ = plan
    ours = our_beam(*plan)  # its loads and settlements must make no difference
    unmoved = [(kind, node, 0.0, stiffness) for kind, node, _, stiffness in supports]
    pinned = next(node for kind, node, *_ in supports if kind == "pin")
    for loaded in (1, 5, 11):
        model, x = finite_elements(step, unmoved, hinges, [(loaded, 1.0)], [], []), loaded * step
        expected = model.nodes[f"N{pinned}"].RxnFY["Combo 1"]
        assert diagrams.influence_reaction(ours, pinned * step, x) == pytest.approx(expected, abs=1e-7)
        for node in range(NODES - 1):
            member = model.members[f"M{node}"]
            for side, at, local in (("right", node * step, 0), ("left", (node + 1) * step, step)):
                moment, shear = -member.moment("Mz", local), member.shear("Fy", local)
                assert diagrams.influence_moment(ours, at, x, side) == pytest.approx(moment, abs=1e-7)
                assert diagrams.influence_shear(ours, at, x, side) == pytest.approx(shear, abs=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_diagrams_in_symbols_agree_with_pynite(seed):
    step, supports, hinges, ((node, force), _), *rest = random_beam(seed)
    ours = our_beam(step, supports, hinges, [(node, Unknown("W"))], *rest)
    model = finite_elements(step, supports, hinges, [(node, force)], *rest)
    moment, deflection = diagrams.moment(ours, Unknown("x")), diagrams.deflection(ours, Unknown("x"))
    for index, member in enumerate(model.members.values()):
        point = {"W": force, "x": (index + 0.3) * step}
        assert sample(moment, point) == pytest.approx(-member.moment("Mz", 0.3 * step), rel=1e-6, abs=0.01)
        expected = -member.i_node.DY["Combo 1"]
        assert sample(deflection, point | {"x": index * step}) == pytest.approx(expected, rel=1e-6, abs=1e-10)
