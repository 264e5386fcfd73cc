"""The JSON Schema, read by an independent validator, accepts what the program accepts."""

import copy
import json
import math
import re

import program
import pytest
from jsonschema import Draft202012Validator

SCHEMA = json.loads((program.ROOT / "schema/design.schema.json").read_bytes())
SOLVER = SCHEMA["properties"]["solver"]["properties"]
VALIDATOR = Draft202012Validator(SCHEMA)

# Every kind of object, with values that let any one field reach its limits without breaking another's rule.
FULL = {
    "antennas": 1,
    "samples": 64,
    "max_lag": 0,
    "beams": [{"center_deg": 0, "width_deg": 20}],
    "pattern": [{"angle_deg": 0, "level": 1}],
    "probes_deg": [0],
    "nulls": [{"center_deg": 50, "depth_db": 20}],
    "notches": [{"from": -0.5, "to": 0.5, "depth_db": 20}],
    "solver": {},
    "stop": {},
}
LEFT_OUT = object()


def walk(schema=SCHEMA, path=()):
    yield path, schema
    for name, inner in schema.get("properties", {}).items():
        yield from walk(inner, (*path, name))
    if "items" in schema:
        yield from walk(schema["items"], (*path, 0))


PARTS = dict(walk())


def changed(path, value, base=FULL):
    design = holder = copy.deepcopy(base)
    for step in path[:-1]:
        holder = holder[step]
    holder[path[-1]] = value
    if value is LEFT_OUT:
        del holder[path[-1]]
    return design


@pytest.fixture
def refusal(tmp_path):
    """What the program has against a design. It reads that first, so any other complaint means nothing."""

    def of(design):
        (tmp_path / "design.json").write_text(json.dumps(design))
        message = program.attempt(tmp_path, "analyze", "design.json", "absent.npy").stderr
        assert message.startswith(("error: design.json", "error: absent.npy")), message
        return message if message.startswith("error: design.json") else ""

    return of


@pytest.fixture
def accepted(refusal):
    def by_both(design):
        message = refusal(design)
        assert VALIDATOR.is_valid(design) == (not message), f"{str(design)[:400]} {message}"
        return not message

    return by_both


def test_the_schema_and_the_examples_are_valid(accepted):
    Draft202012Validator.check_schema(SCHEMA)
    files = [*program.ROOT.glob("examples/designs/*.json"), program.ROOT / "tests/fixtures/v1/design.json"]
    assert all(accepted(json.loads(file.read_bytes())) for file in files)


@pytest.mark.parametrize("path", list(PARTS)[1:], ids=str)
def test_each_field_has_the_same_type_and_limits(accepted, path):
    schema, base = PARTS[path], FULL
    for value in (LEFT_OUT, None, True, "text", [], {}, 0.5, 1.0, 2):
        accepted(changed(path, value))
    if "minimum" in schema:
        low, high = schema["minimum"], schema["maximum"]
        if path[0] == "solver":
            bases = (changed(("solver", "method"), method) for method in SOLVER["method"]["enum"])
            base = next(base for base in bases if VALIDATOR.is_valid(changed(path, low, base)))
        if path == ("max_lag",):
            base = FULL | {"samples": high + 1}
        whole = "integer" in schema["type"]
        past = (low - 1, high + 1) if whole else (math.nextafter(low, -1e99), math.nextafter(high, 1e99))
        outcomes = [accepted(changed(path, value, base)) for value in (low, high, *past)]
        assert outcomes == [True, True, False, False]
        assert accepted(changed(path, (low + min(high, low + 1)) / 2, base)) != whole
    if most := schema.get("maxLength"):
        assert [accepted(changed(path, "📡" * length)) for length in (most, most + 1)] == [True, False]
    if most := schema.get("maxItems"):
        ascending = [{"angle_deg": index / 1000, "level": 1} for index in range(most + 1)]
        items = ascending if path == ("pattern",) else FULL[path[0]] * (most + 1)
        assert [accepted(changed(path, some)) for some in (items[:-1], items)] == [True, False]


@pytest.mark.parametrize("method", SOLVER["method"]["enum"])
def test_each_method_takes_the_same_parameters(accepted, method):
    for name, schema in list(SOLVER.items())[1:]:
        for value in schema.get("enum") or [schema["maximum"]]:
            accepted(FULL | {"solver": {"method": method, name: value}})


def test_the_program_knows_no_name_that_the_schema_lacks(refusal):
    sources = "".join(file.read_text("utf-8") for file in program.ROOT.glob("src/design/*.rs"))
    words = set(re.findall(r'"([a-z$][a-z_-]*)"', sources))
    assert words >= set(SCHEMA["properties"]) | set(SOLVER)
    for path, schema in PARTS.items():
        for word in words - set(schema["properties"]) if "properties" in schema else ():
            assert "Unknown field" in refusal(changed((*path, word), 1)), (path, word)
    for word in words - set(SOLVER["method"]["enum"]):
        assert refusal(changed(("solver", "method"), word))


def test_the_rules_between_beams_pattern_and_probes_agree(accepted):
    for beams in (None, [], FULL["beams"] * 16, FULL["beams"] * 17):
        for others in ({"pattern": None}, {"pattern": []}, {"probes_deg": None}, {"probes_deg": []}):
            accepted(FULL | {"beams": beams} | others)


def test_the_defaults_are_the_program_s(tmp_path, accepted):
    sparse = {
        "spacing": None,
        "stop": None,
        "nulls": FULL["nulls"],
        "antennas": 3,
        "samples": 6,
        "max_lag": 1,
    }
    filled = program.design(tmp_path, sparse)["design"]
    assert accepted(filled)
    for path, schema in PARTS.items():
        # A result leaves out the usual α.
        if "default" in schema and path != ("solver", "alpha"):
            value = filled
            for step in path:
                value = value[step]
            assert value == schema["default"], path
