"""A habit of notation is one slip, however often it is used. The fair marks are rule 3's."""

import pytest

from pipeflow_lib.exercises.slips.notation import _HABITS, _comma_choices, _in_code

MAIN = """
D, Q = main.diameter / 1000, main.discharge / 1000
main_velocity = Q / (np.pi * D**2 / 4)
main_loss = main.friction_factor * (main.length / D) * main_velocity**2 / (2 * 9.81)
main_drop = main.density * 9.81 * main_loss * 0.001
"""
COLEBROOK = '''
def colebrook(reynolds, relative_roughness):
    """1/f^0.5 = -2log(e/3,7D + ...)"""
    x = 7
    for _ in range(1,50):
        x = -2 * np.log10(relative_roughness / 3.7 + 2.51 * x / reynolds)
    return 1 / np.sqrt(x)**4
'''


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        (("**", "^"), "** for ^"),
        (("np.pi", "pi"), "from numpy import pi"),
        (("np.pi", "math.pi"), "import math"),
        (("9.81", "9,81"), "a point for a comma"),
        (("9.81", "9,81", "0.001", "0,001"), "a point for a comma"),
        (("(2 * 9.81)", "(2(9.81))", "np.pi * D**2 / 4", "0.25np.pi * D**2"), "a * in every product"),
        (("**", "^", "np.pi", "pi", "9.81", "9,81"), "** for ^"),
    ],
    ids=lambda each: " ".join(each) if isinstance(each, tuple) else "",
)
def test_in_a_problem_it_costs_one_step(answered, edits, words):
    verdict = answered(7, "water_main", *edits, source=MAIN)
    assert verdict.credit == pytest.approx(2 / 3) and words in verdict.text


@pytest.mark.parametrize(
    "edits",
    [
        ("np.", ""),
        ("3.7", "3,7"),
        ("3.7", "3,7", "2.51", "2,51"),
        ("3.7", "3,7", "x = 7", "x = 0,07 * 100"),
        ("-2 * np.log10", "-2np.log10", "2.51 * x", "2.51x"),
        ("-2 * np.log10", "-2 / np.ln(10) * ln"),
        ("**", "^"),
    ],
    ids=" ".join,
)
def test_in_a_function_it_keeps_half(answered, edits):
    assert answered(8, "colebrook_function", source=COLEBROOK, students=1).credit == 1
    assert answered(8, "colebrook_function", *edits, source=COLEBROOK, students=1).credit == 0.5


def test_in_a_plot_it_keeps_half(answered):
    assert answered(7, "bore_plot", "**", "^", students=1).credit == 0.5


def test_it_does_not_excuse_a_wrong_method(answered):
    assert answered(7, "water_main", "**2", "^3", source=MAIN).credit < 0.5
    assert answered(8, "colebrook_function", "np.", "", "3.7", "x", "2.51", "1", source=COLEBROOK).credit == 0


def test_python_is_left_as_it_is():
    code = "a = 1e-3 * b2(x1) + 2.5e3 if f(2) else log10(3)[0]  # 2x^2\nb = f'{a:.2f} m^2' + '2(3)'"
    assert all(_in_code(pattern, replacement, code) == code for pattern, replacement, _ in _HABITS)


def test_a_pasted_table_gives_few_readings_to_try():
    assert list(_comma_choices([str(list(range(500))).replace(" ", "")])) == [()]
    assert len(list(_comma_choices([str([(n, n) for n in range(500)]).replace(" ", "")]))) == 2


def test_full_width_characters_cost_nothing(answered):
    assert answered(7, "water_main", "(", "（", ")", "）", "9.81", "９．８１", source=MAIN).credit == 1
    assert answered(7, "downstream", source='downstream = "ｃ"').credit == 1
    assert answered(0, "ready_for_si", source='ready_for_si = "a，d"').credit == 1


def test_a_comma_that_could_be_a_decimal_mark_is_said_to_have_been_read_otherwise(answered):
    source = MAIN + "main_velocity = f'{main_velocity:.3f}'.replace('.', ',')"
    verdict = answered(7, "water_main", source=source, students=1)
    assert "comma was taken to part thousands" in verdict.parts[0].text


def test_a_spreadsheets_functions_are_one_slip(answered):
    edits = ("np.pi", "PI()", "D**2", "POWER(D, 2)", "main_velocity**2", "SQRT(main_velocity**4)")
    assert answered(7, "water_main", *edits, source=MAIN).credit == pytest.approx(2 / 3)


def test_a_letter_beside_a_word_of_another_language(answered):
    def credit(text):
        return answered(7, "downstream", source=f"downstream = {text!r}").credit

    assert [credit(text) for text in ("la c", "选C", "C选项", "Antwort: c", "opción (c)")] == [1] * 5
    assert not any(credit(text) for text in ("b o c", "nicht c", "b或c", "depends on c", "c water"))


def test_full_width_brackets_in_a_label(answered):
    assert answered(7, "bore_plot", "Diameter (mm)", "直径（毫米）", students=1).credit == 1
