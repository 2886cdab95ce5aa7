"""The book as a reader meets it: on a phone, in the dark, in two tabs, and with a file that does not arrive."""

import io
import math
import re

import numpy as np
import pytest
from book_pages import answer, exercise, serious_faults
from PIL import Image
from playwright.sync_api import expect
from simulated import LESSON

from pipeflow_lib.authoring.site import Book, build_book

expect.set_options(timeout=90_000)
FIRST = "00_getting_started"
PHONE = {"width": 390, "height": 800}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return build_book(
        tmp_path_factory.mktemp("book"), Book(sets=2, strokes=1), lessons=[FIRST, LESSON]
    ).front_page.parent


def velocity_shown(main):
    table = main.locator("table").inner_text()
    diameter, litres = (float(re.search(rf"([\d.]+) {unit}", table)[1]) for unit in ("mm", "L/s"))
    return f"{litres / 1000 / (math.pi * (diameter / 1000) ** 2 / 4):.3f}"


def test_answers_are_judged_on_the_numbers_shown_when_new_ones_do_not_load(book, page):
    page.route("**/answers/*/water_main.js", lambda route: route.abort())
    page.goto((book / f"{LESSON}.html").as_uri())
    main = exercise(page, "water_main")
    first = velocity_shown(main)
    main.get_by_role("button", name="New numbers").click()
    expect(main).to_contain_text("could not be loaded")
    page.unroute_all()
    expect(answer(main, first).first).to_contain_text("Right")

    main.get_by_role("button", name="New numbers").click()
    expect(main).to_contain_text("set 2 of 2")
    expect(answer(main, velocity_shown(main)).first).to_contain_text("Right")
    page.route("**/answers/*/water_main.js", lambda route: route.abort())
    page.reload()
    expect(main).to_contain_text("could not be loaded")
    expect(main.locator("form input").first).to_have_value("")
    page.unroute_all()
    assert velocity_shown(main) == first
    expect(answer(main, first).first).to_contain_text("Right")


def test_a_second_tab_adds_to_the_tally(visit, page):
    visit(LESSON)
    other = page.context.new_page()
    other.goto(page.url)
    for tab, name, letter, done in (
        (page, "downstream", "c", 1),
        (other, "faster_oil", "b", 2),
        (other, "downstream", "a", 2),
    ):
        exercise(tab, name).get_by_label(f"({letter})").check()
        exercise(tab, name).get_by_role("button", name="Check").click()
        expect(exercise(tab, name).locator(".verdict")).not_to_be_empty()
        expect(tab.locator(".tally")).to_contain_text(f"{done} of")
    page.reload()
    expect(page.locator(".exercise.done")).to_have_count(2)


def test_numbers_as_people_type_them(visit, page):
    visit("index")
    read = {
        ("204,000", ""): 204_000,
        ("95,490", ""): 95_490,
        ("1,204,000.5 Pa", "Pa"): 1_204_000.5,
        ("0,023", ""): 0.023,
        ("20,5 m", "m"): 20.5,
        ("72.6 cfs", "ft³/s"): 72.6,
        ("72.6 CFS", "ft³/s"): 72.6,
        ("72.6 ft^3/s", "ft³/s"): 72.6,
        ("8 in", "inch"): 8,
        ("12 l/s", "L/s"): 12,
        ("201 kN/m2", "kPa"): 201,
        ("1.2e-3 Pa s", "Pa·s"): 0.0012,
    }
    assert {typed: page.evaluate("typed => Lookup.read(...typed)", typed) for typed in read} == read
    for typed in (("72.6 gpm", "ft³/s"), ("5 mm", "m"), ("2 MPa·s", "mPa·s"), ("201 Pa", "kPa"), ("1,418", "")):
        assert isinstance(page.evaluate("typed => Lookup.read(...typed)", typed), str), typed
    visit(LESSON)
    expect(answer(exercise(page, "water_main"), "12,345").first).to_contain_text("read as 12345")


def test_it_speaks_to_a_reader(visit, page):
    visit(FIRST)
    text = page.locator("article").inner_text()
    assert not re.findall(r"\bcells?\b|[Kk]ernel|\bmark(?:s|ed|ing)\b|import numpy|lesson\.\w", text)
    expect(page.locator("article p strong", has_text=re.compile("^New numbers$")).first).to_be_visible()
    visit(LESSON)
    text = page.locator("article").inner_text()
    assert not re.findall(r"main_velocity|supply_bore|import numpy|\d points?\)|full marks", text)
    expect(exercise(page, "water_main").get_by_label("Δp = kPa")).to_be_visible()
    page.locator("#downstream").get_by_text("(c) It has the same speed").click()
    expect(exercise(page, "downstream").get_by_role("radio").nth(2)).to_be_checked()
    numbers = page.locator("figcaption b").all_inner_texts()
    assert len(numbers) > 10 and numbers == [f"Figure 7.{n + 1}." for n in range(len(numbers))]
    visit("index")
    expect(page.locator(".cover img")).to_be_in_viewport()
    expect(page.get_by_role("link", name="Start reading")).to_be_in_viewport()


def test_figures_are_sharp_and_suit_both_themes(visit, page):
    visit(LESSON)
    for picture in page.locator("figure img").all():
        picture.scroll_into_view_if_needed()
        assert picture.evaluate("async i => (await i.decode(), i.naturalWidth / i.getAttribute('width'))") > 1.9
    for scheme, paper in (("light", 255), ("dark", 20)):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator("html")).to_have_attribute("data-theme", scheme)
        for shown in (page.locator("figure > img").first, page.locator(".stage").first):
            grey = np.asarray(Image.open(io.BytesIO(shown.screenshot())).convert("L"), int)
            assert abs(np.median(grey) - paper) < 15 and np.ptp(grey) > 150


def test_a_window_that_was_narrow_is_whole_again_when_it_is_wide(visit, page):
    visit(LESSON)
    height = page.locator("article").bounding_box()["height"]
    page.set_viewport_size({"width": 200, "height": 800})
    expect(page.locator(".wide-math").first).to_be_visible()
    page.set_viewport_size({"width": 1200, "height": 900})
    expect(page.locator(".wide-math")).to_have_count(0)
    assert page.locator("article").bounding_box()["height"] == pytest.approx(height, abs=2)


def test_no_line_begins_with_the_full_stop_of_a_formula(visit, page):
    visit(LESSON)
    stranded = """() => [...document.querySelectorAll("article p math")].filter(math => {
        const after = math.nextSibling, range = document.createRange();
        if (!math.checkVisibility() || !/^[.,]/.test(after?.data ?? "")) return false;
        range.setStart(after, 0); range.setEnd(after, 1);
        return range.getBoundingClientRect().left < math.getBoundingClientRect().left }).length"""
    for width in range(360, 700, 20):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(stranded) == 0


def test_on_a_phone(visit, page):
    page.set_viewport_size(PHONE)
    visit(LESSON)
    assert not page.locator("div.formula.cut, #summary .cut").count()
    for figure in (page.locator("figure").first, page.locator("figure:has(.explorer)").first):
        figure.get_by_role("button", name="Enlarge").click()
        assert page.locator(".enlarged img").bounding_box()["width"] > 700
        page.get_by_role("button", name="Close").click()
        expect(page.locator(".enlarged")).to_have_count(0)
    page.locator(".secondary-toggle").click()
    page.locator("dialog[open]").get_by_role("link", name="Summary").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#summary h2")).to_be_in_viewport()
    assert not serious_faults(page)
