"""The types of the answers. Each is the JSON of a command.

This file is made from the Rust types: `UPDATE_MANUAL=1 cargo test answers` writes it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypedDict

if TYPE_CHECKING:
    from typing_extensions import NotRequired


class Alternative(TypedDict):
    changes: list[Change]
    energy_kwh: float | None
    mass_g: float | None
    power: float


class AnalysisSettings(TypedDict):
    ncrit: float
    stall_delay: bool


class Bending(TypedDict):
    centrifugal_stress_mpa: float
    in_peg: bool
    in_skin: bool
    joint: NotRequired[Stress]
    radius_mm: float
    strength_mpa: float
    stress_mpa: float
    tip_deflection_mm: float
    tip_downstream_mm: float
    twist_deg: float


class BesidePoint(TypedDict):
    cp: float
    cp_predicted: float
    ct: float | None
    ct_predicted: float
    source: str
    tsr: float


class CfdCase(TypedDict):
    blockage: float
    conditions: CfdConditions
    diagnostics: list[Diagnostic]
    files: list[str]
    folder: str
    mesh: str
    points: list[CfdPoint]
    tables: list[TableRead]
    trailing_edge: float
    triangles: int
    warnings: list[str]


class CfdConditions(TypedDict):
    diameter: float
    flow: Flow
    rpm: float
    scale: float
    tsr: float


class CfdPoint(TypedDict):
    rpm: float
    tsr: float


Change = TypedDict(
    "Change",
    {
        "from": "Any",
        "key": "str",
        "setting": "str",
        "to": "Any",
    },
)


class Check(TypedDict):
    limit: float | None
    message: str
    name: str
    status: str
    unit: str | None
    usage: float | None
    value: float | None


class ColumnRead(TypedDict):
    heading: str
    quantity: str
    unit: str


class Comparison(TypedDict):
    diagnostics: list[Diagnostic]
    tables: list[TableRead]
    variants: list[Variant]


class CurvePoint(TypedDict):
    ct: float
    ct_duct: float
    u: float


class Design(TypedDict):
    analysis: AnalysisSettings
    diagnostics: list[Diagnostic]
    diffuser: NotRequired[ShroudFigures]
    estimates: Estimates
    inputs: list[str]
    keys: dict[str, Any]
    name: str
    rotor: Dimensions
    stations: list[Station]
    tables: list[TableRead]


class Diagnostic(TypedDict):
    code: str
    key: str | None
    message: str
    remedy: str


class Dimensions(TypedDict):
    blades: int
    diameter: float
    hub_diameter: float
    rpm: float
    solidity: float
    speed: float
    tsr: float


class Element(TypedDict):
    a: float
    a_prime: float
    alpha: float
    cd: float
    chord: float
    cl: float
    cpmin: float | None
    normal: float
    phi: float
    r: float
    reynolds: float
    tangential: float
    w: float
    width: float


class Energy(TypedDict):
    best_ratio: float | None
    capacity_factor: float | None
    curve: list[PowerPoint]
    diagnostics: list[Diagnostic]
    energy_high_kwh: float
    energy_kwh: float
    energy_low_kwh: float
    idle_share: float
    mean_power: float
    runaway_volts: float | None
    site: SiteSummary
    tables: list[TableRead]


class Envelope(TypedDict):
    rpm: float
    speed: float
    thrust_n: float
    torque_n_m: float


class Estimates(TypedDict):
    cp_ideal: float
    cp_jansen: float
    cp_with_losses: float


class Flow(TypedDict):
    density: float
    depth: float | None
    fluid: str
    speed: float
    temperature: float
    viscosity: float


class Geometry(TypedDict):
    area: float
    camber: float
    camber_x: float
    diagnostics: list[Diagnostic]
    name: str
    points: NotRequired[list[list[float]]]
    thickness: float
    thickness_x: float
    trailing_edge: float


class ImportReport(TypedDict):
    design: str
    diagnostics: list[Diagnostic]
    files: list[str]
    warnings: list[str]


class Landmarks(TypedDict):
    design: Performance
    gear_ratio: float | None
    peak: Performance
    peak_cp: float
    peak_tsr: float
    runaway: Performance | None
    runaway_rpm: float | None
    start: Performance
    starting_torque: float


class LoadCase(TypedDict):
    name: str
    rpm: float
    speed: float
    stress_mpa: float
    thrust_n: float
    tip_deflection_mm: float


class Materials(TypedDict):
    core: Properties
    infill: float
    skin: Properties | None
    walls_mm: float


class Measurements(TypedDict):
    blockage: float | None
    columns: dict[str, str]
    diagnostics: list[Diagnostic]
    points: list[Point]
    tables: list[TableRead]
    unused_columns: list[str]
    warnings: list[str]


class Merit(TypedDict):
    energy_kwh: float | None
    mass_g: float | None
    power: float


class Optimum(TypedDict):
    after: Merit
    before: Merit
    changes: list[Change]
    diagnostics: list[Diagnostic]
    front: list[Alternative]
    goal: str
    passes: bool
    tables: list[TableRead]


class Part(TypedDict):
    count: int
    name: str
    size_mm: list[float]


class Performance(TypedDict):
    bistable: float
    converged: bool
    cp: float
    cp_exit: NotRequired[float]
    cp_high: float
    cp_low: float
    cq: float
    ct: float
    duct_thrust: NotRequired[float]
    elements: NotRequired[list[Element]]
    extrapolated: float
    power: float
    root_moment: float
    root_moment_in_plane: float
    root_moment_range: float
    rpm: float
    speed: float
    thrust: float
    torque: float
    tsr: float


class Pins(TypedDict):
    diameter_mm: float
    length_mm: float


class Point(TypedDict):
    cp: float
    cp_predicted: float
    cp_prototype: float
    cp_prototype_by_analysis: float | None
    cp_uncertainty: float
    ct: float | None
    ct_predicted: float
    line: int
    open_water_speed: float
    rpm: float
    speed: float
    torque: float
    tsr: float


class Point2(TypedDict):
    alpha: float
    cd: float
    cl: float
    cm: float | None
    cpmin: float | None
    origin: str


class PolarReport(TypedDict):
    diagnostics: list[Diagnostic]
    name: str
    polars: list[PolarWithBest]
    tables: list[TableRead]


class PolarWithBest(TypedDict):
    best: Point2
    points: list[Point2]
    reynolds: float | None


class PowerPoint(TypedDict):
    current: NotRequired[float]
    heat: NotRequired[float]
    power: float
    power_high: float
    power_low: float
    rpm: float
    share: float
    speed: float
    state: str


class Prediction(TypedDict):
    beside: list[BesidePoint]
    diagnostics: list[Diagnostic]
    points: list[Performance]
    summary: Landmarks
    tables: list[TableRead]
    warnings: list[str]


class Properties(TypedDict):
    density: float
    modulus_gpa: float
    name: str
    strength_mpa: float


class Purchase(TypedDict):
    count: int
    item: str
    purpose: str


class Report(TypedDict):
    analysis: AnalysisSettings
    checks: list[Check]
    diagnostics: list[Diagnostic]
    diffuser: NotRequired[ShroudFigures]
    earlier_files: NotRequired[list[str]]
    energy: NotRequired[Energy]
    envelope: Envelope
    estimates: Estimates
    files: list[str]
    hub: Stress
    inputs: list[str]
    keys: dict[str, Any]
    load_cases: list[LoadCase]
    materials: Materials
    name: str
    not_checked: list[str]
    parts: list[Part]
    performance: Performance
    purchases: list[Purchase]
    rods: list[Rod]
    rotor: Dimensions
    run_up: LoadCase
    shaft: Stress | None
    solid: Solid
    stations: list[Station]
    strength: Bending
    tables: list[TableRead]
    test_conditions: TestConditions
    warnings: list[str]


class Rod(TypedDict):
    diameter_mm: float
    from_mm: list[float]
    to_mm: list[float]


class ShroudFigures(TypedDict):
    area_ratio: float
    back_pressure: NotRequired[float]
    curve: NotRequired[list[CurvePoint]]
    exit_diameter: float
    speed_up: float


class SiteSummary(TypedDict):
    covered_days: float | None
    cube_root_mean_cube: float
    max_speed: float
    mean_speed: float
    missing_rows: int
    rows: int
    series: str
    unit: str


class Solid(TypedDict):
    area_mm2: float
    blade_volume_mm3: float
    diameter_mm: float
    hub_length_mm: float
    inertia_kg_m2: float
    length_mm: float
    mass_g: float
    material: str
    pins: NotRequired[Pins]
    printed_g: float
    tolerance_mm: float
    triangles: int
    volume_mm3: float


class Station(TypedDict):
    a: float
    a_prime: float
    alpha: float
    axis: float
    cd: float
    chord: float
    cl: float
    phi: float
    r: float
    rake: float
    reynolds: float
    solidity: float
    sweep: float
    thickness: float | None
    twist: float


class Stress(TypedDict):
    member: str
    radius_mm: float
    strength_mpa: float
    stress_mpa: float


class TableRead(TypedDict):
    columns: list[ColumnRead]
    file: str
    rows: int
    sheet: str | None


class TestConditions(TypedDict):
    cp: float
    fluid: str
    power_w: float
    reynolds_model: float
    reynolds_prototype: float
    rpm: float
    speed_m_s: float
    thrust_n: float
    torque_n_m: float
    tsr: float


class Variant(TypedDict):
    blade_volume_mm3: float | None
    blades: int
    cp_exit: float | None
    design_cp: float
    diagnostics: list[Diagnostic]
    diameter: float
    dimensionless_volume: float | None
    energy_kwh: float | None
    failed: list[str]
    label: str
    mass_g: float | None
    peak_cp: float
    peak_power: float
    peak_rpm: float
    peak_tsr: float
    runaway_tsr: float | None
    settings: list[str]
    solidity: float
    starting_torque: float
    volume_mm3: float | None
    warnings: list[str]
