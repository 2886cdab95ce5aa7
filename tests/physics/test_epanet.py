"""EPANET's files, against EPANET itself run on the very same file."""

import os
import sys
from pathlib import Path

import pytest
from pytest import approx

import pipeflow_lib as pf

wntr = pytest.importorskip("wntr")
pytestmark = pytest.mark.filterwarnings("ignore::pipeflow_lib.RangeWarning")

SHIPPED = Path(wntr.__file__).parent / "library" / "networks"
TOWN = """[JUNCTIONS]
A 10 5
B 12 20 day
C 8 15
D 9 0
[RESERVOIRS]
sump 5
[TANKS]
tower 30 4 1 6 10 0
[PIPES]
1 A B 800 250 120 2 Open
2 B C 600 150 110 0 Open
3 A D 900 200 130 0 Open
4 C tower 400 200 100 0 Open
5 D C 100 150 100 0 Open
[PUMPS]
lift sump A HEAD curve
[CURVES]
curve 60 40
[PATTERNS]
day 0.8 1.5 0.3
[OPTIONS]
Units LPS
Headloss H-W
Accuracy 0.00001
"""


def by_epanet(path, ours, folder):
    """Flows, heads and pressure heads in SI. The toolkit reads the file itself, so wntr's reading plays no part."""
    toolkit = wntr.epanet.toolkit.ENepanet()
    toolkit.ENopen(str(path), str(folder / "report"), str(folder / "results"))
    toolkit.ENopenH(), toolkit.ENinitH(0), toolkit.ENrunH()
    unit, code = wntr.epanet.util.FlowUnits(toolkit.ENgetflowunits()), wntr.epanet.util.EN
    metres = 0.3048 if unit.is_traditional else 1
    flows = {n: toolkit.ENgetlinkvalue(toolkit.ENgetlinkindex(n), code.FLOW) * unit.factor for n in ours.discharges}
    heads, grounds = (
        {n: toolkit.ENgetnodevalue(toolkit.ENgetnodeindex(n), what) * metres for n in ours.heads}
        for what in (code.HEAD, code.ELEVATION)
    )
    toolkit.ENcloseH(), toolkit.ENclose()
    return flows, heads, {n: heads[n] - grounds[n] for n in heads if n not in ours.reservoirs}


def assert_agrees(path, folder, share=0.001, metres=0.02):
    ours = pf.solve_inp(path)
    flows, heads, pressure_heads = by_epanet(path, ours, folder)
    assert ours.discharges == approx(flows, abs=share * max(map(abs, flows.values())))
    assert ours.heads == approx(heads, abs=metres)
    assert {node: ours.pressure_heads[node] for node in pressure_heads} == approx(pressure_heads, abs=metres)
    return ours


@pytest.fixture
def town(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # EPANET makes scratch files where it runs

    def town(more="", old="", new=""):
        assert old in TOWN
        path = tmp_path / "town.inp"
        path.write_text(TOWN.replace(old, new) + more + "\n[END]\n")
        return path

    return town


@pytest.mark.parametrize(("name", "links"), [("Net1", 13), ("Net2", 40), ("Net3", 119), ("ky4", 1158)])
def test_the_networks_as_they_are_shipped(name, links, tmp_path, town):
    assert len(assert_agrees(SHIPPED / f"{name}.inp", tmp_path).discharges) == links


RULE = "[RULES]\nRULE 1\nIF TANK tower LEVEL ABOVE 2\nTHEN PUMP lift STATUS IS CLOSED"


@pytest.mark.parametrize(
    ("more", "old", "new"),
    [
        ("", "curve 60 40", "curve 0 55\ncurve 60 40\ncurve 90 15"),
        ("", "curve 60 40", "curve 20 50\ncurve 60 40\ncurve 90 15"),
        ("", "curve 60 40", "curve 0 55\ncurve 30 50\ncurve 60 40\ncurve 90 15"),
        ("", "curve 60 40", "curve 10 55\ncurve 90 15"),
        ("", "curve 60 40", "curve 60 10"),
        ("", "HEAD curve", "HEAD curve SPEED 0.9"),
        ("", "HEAD curve", "HEAD curve PATTERN day"),
        ("", "HEAD curve", "POWER 15"),
        ("", "sump 5", "sump 5 day"),
        ("", "100 0 Open\n5", "100 0 Closed\n5"),
        ("", "5 D C 100 150 100 0 Open", "5 C D 100 150 100 0 CV"),
        ("", "100 150 100", "100 150 1000"),
        ("", "tower 30 4", "tower 30 6"),
        ("", "tower 30 4", "tower 60 1"),
        ("", "LPS", "CMH"),
        ("Demand Multiplier 1.7\nPattern day", "", ""),
        ("[PATTERNS]\n1 0.5", "", ""),
        ("[TIMES]\nPattern Timestep 2:00\nPattern Start 3:00", "", ""),
        ("[DEMANDS]\nA 2 day\nA 9", "", ""),
        ("[STATUS]\nlift 1.1\n3 Closed", "", ""),
        ("[STATUS]\nlift Closed", "", ""),
        ("[CONTROLS]\nLINK lift CLOSED IF NODE tower ABOVE 3\nLINK 2 CLOSED IF NODE tower BELOW 3", "", ""),
        ("[CONTROLS]\nLINK lift 0.9 AT TIME 0\nLINK 2 CLOSED AT TIME 1", "", ""),
        ("[TIMES]\nStart ClockTime 6 am\n[CONTROLS]\nLINK 2 CLOSED AT CLOCKTIME 6 AM", "", ""),
        (RULE, "", ""),
        ("[VALVES]\nV B D 100 TCV 30 0", "", ""),
        ("[VALVES]\nV B D 100 TCV 30 0\n[CONTROLS]\nLINK V 2 AT TIME 0", "", ""),
        ("[VALVES]\nV B D 100 PRV 10 3\n[STATUS]\nV Open", "", ""),
        ("[VALVES]\nV B D 100 PRV 10 3\n[STATUS]\nV Closed", "", ""),
    ],
)
def test_what_a_file_may_hold(town, tmp_path, more, old, new):
    assert_agrees(town(more, old, new), tmp_path, share=0.002, metres=0.05)


@pytest.mark.parametrize(("law", "wall"), [("D-W", "0.26"), ("C-M", "0.012"), ("D-W\nViscosity 5", "0.05")])
def test_the_other_laws(town, tmp_path, law, wall):
    """EPANET takes f from Swamee-Jain, and rounds Manning's constants."""
    path = town("", "H-W", law)
    text = path.read_text()
    for c in (" 120 2 ", " 110 0 ", " 130 0 ", " 100 0 "):
        text = text.replace(c, f" {wall} 0 ")
    path.write_text(text)
    assert_agrees(path, tmp_path, share=0.004, metres=0.1)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("[VALVES]\nV B D 100 PRV 10 0", "control valves.*PRV V. wntr"),
        ("[VALVES]\nV B D 100 FCV 10 0\n[STATUS]\nV Closed\n[CONTROLS]\nLINK V 5 AT TIME 0", "FCV V"),
        ("[EMITTERS]\nC 0.5", "emitters.*junction C"),
        ("Demand Model PDA", "pressure-driven"),
        ("[CONTROLS]\nLINK 2 CLOSED IF NODE B ABOVE 5", "junction's pressure.*junction B"),
        ("[PIPES]\n9 A nowhere 1 1 100 0 Open", "town.inp is not an EPANET input file.*nowhere"),
        ("[JUNCTIONS]\nlonely 0 1", "'lonely'"),
        ("[STATUS]\nlift Closed\n4 Closed", "cannot reach these nodes"),
    ],
)
def test_what_is_not_modelled_is_refused_by_name(town, more, words):
    with pytest.raises(ValueError, match=words):
        pf.solve_inp(town(more))


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_a_file_from_windows(town, encoding):
    path = town()
    clean = pf.solve_inp(path).heads["tower"]
    path.write_bytes(path.read_text().replace("tower", "château").replace("\n", "\r\n").encode(encoding))
    assert pf.solve_inp(os.fspath(path)).heads["château"] == clean


def test_a_file_that_names_no_unit_is_in_gpm(town):
    assert pf.solve_inp(town("", "Units LPS", "")) == pf.solve_inp(town("", "LPS", "GPM"))


def test_a_file_that_is_no_network(tmp_path):
    for content, words in ((b"", "no pipes"), (b"\x00\x01<EPANET2>\xff", "not an EPANET input file")):
        (tmp_path / "x.net").write_bytes(content)
        with pytest.raises(ValueError, match=words):
            pf.solve_inp(tmp_path / "x.net")
    with pytest.raises(ValueError, match="no file"):
        pf.solve_inp(tmp_path / "absent.inp")


def test_without_wntr_it_says_what_to_install(town, monkeypatch):
    monkeypatch.setitem(sys.modules, "wntr.epanet.io", None)
    with pytest.raises(ImportError, match="pip install wntr six"):
        pf.solve_inp(town())
