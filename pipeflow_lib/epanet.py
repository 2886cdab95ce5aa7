"""Solving an EPANET file at its time zero. wntr reads the file, and this module turns its model into ours."""

import contextlib
import dataclasses
import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from .errors import PipeflowError
from .physics import Fitting, NetworkFlow, Pipe, Pump
from .physics.arguments import unchecked
from .physics.curves import PowerLaw, Spline
from .physics.networks import Link, solve_restricted

FOOT = 0.3048
# EPANET's own constants: g, water's viscosity, and the density that gives its 62.4 lbf/ft³ with that g.
GRAVITY, VISCOSITY = 32.2 * FOOT, 1.1e-5 * FOOT**2
DENSITY = 62.4 * 4.4482216 / FOOT**3 / GRAVITY
MOST_BYTES = 50_000_000
_LEVEL_TOLERANCE = 0.0005 * FOOT  # within this of its limit, EPANET takes a tank to be full or empty
_LAWS = {"D-W": "roughness", "H-W": "hazen_williams", "C-M": "manning"}
_DAY = 86400


def _read(path: Path) -> Any:
    import tempfile

    if not path.is_file():
        raise PipeflowError(f"There is no file {path}.")
    if path.stat().st_size > MOST_BYTES:
        raise PipeflowError(f"{path.name} is larger than {MOST_BYTES // 1_000_000} MB, which is the limit.")
    try:
        from wntr.epanet.io import InpFile
    except ImportError as error:
        raise ImportError("solve_inp needs wntr to read the file: pip install wntr six") from error
    data = path.read_bytes()
    # wntr reads bare UTF-8 only, while EPANET's own program saves in the Windows code page.
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        defaults, copy = Path(folder) / "defaults.inp", Path(folder) / "network.inp"
        defaults.write_text("[OPTIONS]\nUnits GPM\n")  # which EPANET assumes, and wntr does not
        copy.write_text(text, "utf-8", newline="")
        try:
            return InpFile().read([str(defaults), str(copy)])
        except Exception as error:  # wntr lets KeyError, IndexError and others out of a faulty file
            cause = error.__cause__ or error
            raise PipeflowError(
                f"{path.name} is not an EPANET input file that wntr can read ({type(cause).__name__}: {cause})."
            ) from error


def _refuse(path: Path, what: str, names: list[str]) -> None:
    if names:
        listed = ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
        raise PipeflowError(f"{path.name} has {what}, which Pipeflow does not model: {listed}. wntr can solve it.")


def _multiplier(model: Any, pattern: Any) -> float:
    """A pattern's value at time zero."""
    if pattern is None or not len(pattern.multipliers):
        return 1.0
    times = model.options.time
    return float(pattern.multipliers[int(times.pattern_start // times.pattern_timestep) % len(pattern.multipliers)])


def _holds_at_start(model: Any, condition: Any) -> bool:
    """Whether a simple control on the time or on a tank's level acts at time zero."""
    kind = type(condition).__name__
    if kind == "SimTimeCondition":
        return condition._threshold == 0
    if kind == "TimeOfDayCondition":
        return condition._threshold % _DAY == model.options.time.start_clocktime % _DAY
    return _passes(condition, condition._source_obj.init_level)


def _passes(condition: Any, value: float) -> bool:
    is_below = condition._relation.name in ("lt", "le")
    return value <= condition._threshold + 1e-9 if is_below else value >= condition._threshold - 1e-9


def _act(control: Any, settings: dict[str, float | None]) -> None:
    for action in control.actions():
        link, attribute = action.target()
        if attribute != "status":
            settings[link.name] = action._value if action._value or link.link_type == "Valve" else None
        elif link.link_type != "Valve" or int(action._value) != 2:
            settings[link.name] = _opened(link) if action._value else None


def _opened(link: Any) -> float:
    return link.minor_loss if link.link_type == "Valve" else 1.0


def _settings(model: Any) -> dict[str, float | None]:
    """For each link before any control acts: None if it is shut, else a pump's speed, a valve's K, or 1."""
    settings: dict[str, float | None] = {}
    for name, link in model.links():
        status = link.initial_status.name
        setting = None if status == "Closed" else _opened(link)
        if link.link_type == "Valve" and status == "Active":
            setting = link.initial_setting
        elif link.link_type == "Pump":
            if link.speed_timeseries.pattern is not None:
                setting = _multiplier(model, link.speed_timeseries.pattern) or None
            elif setting:
                setting = (link.base_speed if link.initial_setting is None else link.initial_setting) or None
        settings[name] = setting
    return settings


def _pump(pump: Any) -> Pump:
    """The curve as EPANET draws it: a power law through one point, or three from no flow; or else straight lines."""
    if pump.pump_type == "POWER":
        return Pump.from_power(pump.power, DENSITY, GRAVITY)
    flows, heads = np.array(pump.get_pump_curve().points, float).T
    if len(flows) == 1:
        return Pump.from_points(flows, heads)
    if np.any(np.diff(flows) <= 0) or np.any(np.diff(heads) >= 0):
        raise ValueError("its curve's heads must fall as its flows rise.")
    if len(flows) > 3 or len(flows) == 2 or flows[0] > 0:
        return Pump(Spline(flows, heads), float(flows[-1]))
    power = math.log((heads[0] - heads[2]) / (heads[0] - heads[1])) / math.log(flows[2] / flows[1])
    factor = (heads[0] - heads[1]) / flows[1] ** power
    return Pump(PowerLaw(heads[0], -factor, power), float((heads[0] / factor) ** (1 / power)))


def _part(link: Any, setting: float | None, law: str) -> Pipe | Pump | Fitting:
    if link.link_type == "Pipe":
        sizes = {"length": link.length, "diameter": link.diameter, "loss_coefficient": link.minor_loss}
        # Modellers make a pipe all but frictionless, or all but shut, with a C or an n that no real one has.
        with contextlib.nullcontext() if law == "roughness" or min(link.diameter, link.roughness) <= 0 else unchecked():
            return Pipe(**sizes, **{law: link.roughness}, check_valve=bool(link.check_valve))
    if link.link_type == "Pump":
        return _pump(link).at_speed(setting or 1.0)
    # EPANET too gives an open valve a trace of a loss, so that its flow is determined.
    return Fitting(diameter=link.diameter, loss_coefficient=max(setting or 0.0, 1e-3))


def _solve(path: Path, model: Any, settings: dict[str, float | None]) -> NetworkFlow:
    options = model.options.hydraulic
    links: dict[str, Link] = {}
    for name, link in model.links():
        try:
            part = _part(link, settings[name], _LAWS[options.headloss])
        except ValueError as error:
            raise PipeflowError(f"{path.name}, {link.link_type.lower()} {name}: {error}") from None
        links[name] = (link.start_node_name, link.end_node_name, part)
    heads = {name: tank.elevation + tank.init_level for name, tank in model.tanks()}
    for name, reservoir in model.reservoirs():
        heads[name] = reservoir.base_head * _multiplier(model, reservoir.head_timeseries.pattern)
    demands = {}
    for name, junction in model.junctions():
        drawn = sum(each.base_value * _multiplier(model, each.pattern) for each in junction.demand_timeseries_list)
        demands[name] = drawn * options.demand_multiplier
    elevations = {name: node.elevation for name, node in (*model.junctions(), *model.tanks())}
    empty = {name for name, tank in model.tanks() if tank.init_level <= tank.min_level + _LEVEL_TOLERANCE}
    full = {n for n, t in model.tanks() if t.init_level >= t.max_level - _LEVEL_TOLERANCE and not t.overflow}
    no_forward, no_backward = set(), set()
    for name, (first, second, _) in links.items():
        if settings[name] is None or first in empty or second in full:
            no_forward.add(name)
        if settings[name] is None or second in empty or first in full:
            no_backward.add(name)
    # A value this small is the viscosity itself, in the file's units, and not a multiple of water's.
    viscosity = options.viscosity * VISCOSITY
    if options.viscosity <= 1e-3:
        viscosity = options.viscosity * (
            FOOT**2 if options.inpfile_units in ("CFS", "GPM", "MGD", "IMGD", "AFD") else 1
        )
    fluid = viscosity, DENSITY * options.specific_gravity, GRAVITY
    return solve_restricted(links, heads, demands, elevations, *fluid, no_forward, no_backward)


def solve_inp(path: str | Path) -> NetworkFlow:
    """The flow in an EPANET network at its time zero. It needs wntr, which the ``epanet`` extra adds.

    Tanks stand at their initial levels, patterns have their first values, and the simple controls that hold at the
    start are applied. Rules act only after time zero, as in EPANET. A throttle valve, or one that is fixed open or
    shut, is modelled. Working control valves, emitters, pressure-driven demands and controls on a junction's pressure
    are refused by name. Use wntr for those, and for any later time. A node that shut links cut off, and that draws
    nothing, is given a neighbour's head.

    Parameters
    ----------
    path
        An EPANET input file (``.inp``), in any of its units.

    Returns
    -------
    NetworkFlow
        Discharges (m³/s), heads (m), velocities (m/s) and pressures (Pa), under the file's own ids.
    """
    path = Path(path).expanduser()
    model = _read(path)
    if not model.num_links:
        raise PipeflowError(f"{path.name} has no pipes.")
    emitters = [f"junction {name}" for name, junction in model.junctions() if junction.emitter_coefficient]
    _refuse(path, "emitters", emitters)
    _refuse(path, "leaks", [f"node {name}" for name, node in model.nodes() if getattr(node, "_leak", False)])
    if model.options.hydraulic.demand_model not in ("DD", "DDA"):
        _refuse(path, "pressure-driven demands", ["DEMAND MODEL PDA"])
    settings = _settings(model)
    working = {name for name, valve in model.valves() if valve.initial_status.name == "Active"}
    on_pressure = []
    for _, control in model.controls():
        if control.epanet_control_type.name == "rule":
            continue
        watched = getattr(control.condition, "_source_obj", None)
        if watched is not None and watched.node_type != "Tank":
            on_pressure.append(f"junction {watched.name}")
        elif _holds_at_start(model, control.condition):
            _act(control, settings)
            for action in control.actions():
                link, attribute = action.target()
                (working.discard if attribute == "status" else working.add)(link.name)
    valves = [(name, valve.valve_type) for name, valve in model.valves() if settings[name] is not None]
    controlling = [f"{kind} {name}" for name, kind in valves if kind == "GPV" or (kind != "TCV" and name in working)]
    _refuse(path, "control valves", controlling)
    _refuse(path, "controls on a junction's pressure", on_pressure)
    positions = {name: tuple(node.coordinates) for name, node in model.nodes()}
    has_map = len(set(positions.values())) > 1
    return dataclasses.replace(_solve(path, model, settings), positions=positions if has_map else {})
