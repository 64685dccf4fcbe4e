"""The design file's main keys as FreeCAD properties, and edits to them as `--set` overrides."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Any

# FreeCAD counts in millimetres, and design files in metres.
PER_SI_UNIT = {
    **dict.fromkeys(("Length", "Distance", "Speed"), 1000.0),
    **dict.fromkeys(("Angle", "Float", "Precision"), 1.0),
}
ENDS = ("flat", "elliptic", "cone")
MATERIALS = ("pla", "petg", "abs", "nylon", "resin", "aluminium", "cast-aluminium", "steel")
UNSET_BY_ZERO = ("model.bolts", "model.life")
ALTERNATIVES = ({"rotor.rpm", "rotor.tsr"}, {"rotor.diameter", "rotor.power"})


@dataclass(frozen=True)
class Key:
    """One property. `kind` names its FreeCAD type, less the `App::Property` in front.

    The kind `Curve` is a text that holds a number, or `[[r/R, value], …]` along the span.
    """

    name: str
    key: str
    kind: str
    help: str
    choices: tuple[str, ...] = ()

    @property
    def group(self) -> str:
        return self.key.split(".")[0].capitalize()

    @property
    def property_type(self) -> str:
        return "String" if self.kind == "Curve" else self.kind

    def read(self, runner: Any) -> Any:
        """The property's value as a plain number or string."""
        value = getattr(runner, self.name)
        return list(value) if self.kind == "Vector" else getattr(value, "Value", value)

    def show(self, runner: Any, value: Any) -> None:
        """Sets the property to a value from hydroloft's report, where None means unset."""
        if self.kind in PER_SI_UNIT:
            # A curve along the span shows its last value, and an edit replaces all of it.
            value = value[-1][1] if isinstance(value, list) else value
            value = (value or 0.0) * PER_SI_UNIT[self.kind]
        elif self.kind == "Vector":
            value = tuple(1000.0 * length for length in value or (0, 0, 0))
        elif self.kind == "Bool":
            value = bool(value)
        elif self.kind == "Integer":
            value = value or 0
        elif self.kind == "Curve":
            value = "" if value is None else json.dumps(value)
        elif self.choices:
            # A later hydroloft may know choices that this add-on does not.
            value = value or self.choices[0]
            setattr(runner, self.name, list(dict.fromkeys([*self.choices, value])))
        elif self.kind == "String":
            value = value or ""
        setattr(runner, self.name, value)

    def differs(self, runner: Any, shown: Any) -> bool:
        value = self.read(runner)
        if self.kind in PER_SI_UNIT:
            return not math.isclose(value, shown, rel_tol=1e-9)
        return bool(value != shown)

    def override(self, runner: Any) -> str:
        value = self.read(runner)
        is_zero = value == 0 and (self.kind in ("Length", "Speed") or self.key in UNSET_BY_ZERO)
        if is_zero or value in ("", [0, 0, 0]) or (self.choices and value == "none"):
            return f"{self.key}=default"
        if self.kind == "Curve":
            return f"{self.key}={value}"
        if self.kind == "Vector":
            return f"{self.key}={json.dumps([f'{length:.12g} mm' for length in value])}"
        if self.kind in ("Length", "Distance"):
            return f"{self.key}={value:.12g} mm"
        if self.kind in PER_SI_UNIT:
            return f"{self.key}={value / PER_SI_UNIT[self.kind]:.12g}"
        # Quoted, so that a section called 4415 stays a name.
        return f"{self.key}={json.dumps(value, ensure_ascii=False)}"


FIRST_KEYS = (
    Key("FlowSpeed", "flow.speed", "Speed", "Free-stream speed"),
    Key("Blades", "rotor.blades", "Integer", "Number of blades, 1 to 24"),
    Key("Diameter", "rotor.diameter", "Length", "The prototype's diameter"),
    Key("Rpm", "rotor.rpm", "Float", "The prototype's revolutions a minute"),
    Key("TipSpeedRatio", "rotor.tsr", "Float", "Tip speed over flow speed; replaces Rpm"),
    Key(
        "Rotation",
        "rotor.rotation",
        "Enumeration",
        "Seen from upstream",
        ("clockwise", "counterclockwise"),
    ),
    Key("HubDiameter", "hub.diameter", "Length", "The prototype's hub diameter"),
    Key("Nose", "hub.nose", "Enumeration", "The hub's upstream end", ENDS),
    Key("Tail", "hub.tail", "Enumeration", "The hub's downstream end", ENDS),
    Key(
        "Method",
        "blade.method",
        "Enumeration",
        "How chord and twist are found",
        ("glauert", "betz", "no-induction", "optimal", "energy", "table"),
    ),
    Key("Section", "blade.section", "String", "A name such as naca4415, or a file's full path"),
    Key("Pitch", "blade.pitch", "Angle", "Added to every twist"),
    # The editor of a plain Float would round a scale of 0.025 to two decimals.
    Key("Scale", "model.scale", "Precision", "The solid's size over the prototype's"),
    Key("TrailingEdge", "model.trailing_edge", "Length", "Least thickness; 0 for the section's"),
    Key("Fillet", "model.fillet", "Length", "Root fillet radius at model size; 0 for none"),
    Key("Bore", "model.bore", "Length", "Bore at model size; 0 for none"),
    Key(
        "BoreShape",
        "model.bore_shape",
        "Enumeration",
        "A hex bore is measured across its flats",
        ("round", "d", "keyway", "hex"),
    ),
)
# No document that lacks these properties can have set their keys.
NEWER_KEYS = (
    Key("MaxSpeed", "flow.max_speed", "Speed", "The fastest flow to survive; 0 for the default"),
    Key("Sweep", "blade.sweep", "Angle", "How far the tip is set back, against the rotation"),
    Key("Rake", "blade.rake", "Distance", "How far the prototype's tip is moved downstream"),
    Key("Joint", "model.joint", "Enumeration", "Of a split runner's blades", ("keyed", "round")),
    Key("Bed", "model.bed", "Vector", "The printer's room in millimetres; zeros for none"),
    Key("Rod", "model.rod", "Length", "Of the rods that join a blade's pieces; 0 for the default"),
    Key("DuctLength", "diffuser.length", "Length", "The prototype's duct; 0 for none"),
    Key("DuctSection", "diffuser.section", "String", "The duct's section"),
    Key("DuctAngle", "diffuser.angle", "Angle", "Of the duct's chord to the axis"),
    Key("DuctGap", "diffuser.gap", "Length", "From the tip to the duct; 0 for the default"),
    Key("WaterDepth", "flow.water_depth", "Length", "From the surface to the bed; 0 if not known"),
    Key("Yaw", "flow.yaw", "Angle", "From the axis to the flow"),
    Key("Thickness", "blade.thickness", "Curve", "Over the chord; empty for the section's own"),
    Key("ChordFactor", "blade.chord_factor", "Curve", "Multiplies the method's chord"),
    Key("Bolts", "model.bolts", "Integer", "The number of holes for a flange; 0 for none"),
    Key("Bolt", "model.bolt", "Length", "The bolts' nominal diameter"),
    Key("BoltCircle", "model.bolt_circle", "Length", "The diameter of the circle of bolts"),
    Key("Skin", "model.skin", "Enumeration", "Cloth over the print", ("none", "glass", "carbon")),
    Key("SkinThickness", "model.skin_thickness", "Length", "Of the laminate"),
    Key("Life", "model.life", "Float", "Years, for the fatigue check; 0 for no check"),
)
# These keys have a default, or an older document may have set them. A build tells their values.
LATE_KEYS = (
    Key("Split", "model.split", "Bool", "Also export the hub and the blades as parts"),
    Key("Axis", "blade.axis", "Float", "The point of the chord that lies on the blade's axis"),
    Key("Chord", "blade.chord", "Curve", "The prototype's, in metres; empty for the method's"),
    Key("Twist", "blade.twist", "Curve", "In degrees; empty for the method's"),
    Key("Material", "model.material", "Enumeration", "Of the part", MATERIALS),
    Key("Infill", "model.infill", "Float", "The filled share inside the walls; 1 is solid"),
    Key("Walls", "model.walls", "Length", "Of the print's solid shell; 0 for the default"),
    Key("SafetyFactor", "model.safety_factor", "Float", "Strength over the stress that is allowed"),
)
KEYS = (*FIRST_KEYS, *NEWER_KEYS, *LATE_KEYS)


def values_in(report: dict[str, Any]) -> dict[str, Any]:
    """The value that each key took in a build, whether given or derived. Unset keys are absent."""
    values, rotor = dict(report["keys"]), report["rotor"]
    values.update({f"rotor.{name}": rotor[name] for name in ("blades", "diameter", "rpm", "tsr")})
    values["hub.diameter"] = rotor["hub_diameter"]
    sections = values.pop("blade.section")
    if len(sections) == 1:
        values["blade.section"] = sections[0][1]
    return values


def with_override(overrides: list[str], new: str) -> list[str]:
    """`overrides` with `new` in place of any line that sets its key, or that key's alternative."""
    key = _key_of(new)
    replaced = next((pair for pair in ALTERNATIVES if key in pair), {key})
    return [line for line in overrides if _key_of(line) not in replaced] + [new]


def _key_of(override: str) -> str:
    return override.split("=")[0].strip()
