"""No output, verdict or exit status says more than was shown."""
import json
import os
import subprocess
from pathlib import Path

import pytest

INTEGRAND = "(J0(t)-J0(1)+10^-2000)/(t-1)"
DOUBTFUL = f"integral({INTEGRAND}, t, 0, 1)"
ZETA3 = "1.2020569031595942853997381615114499907650"
ROOT = "5.0401716993091240288172732722540386849781310580114509621509026595858790872900486233e-1"


@pytest.mark.parametrize("format", ["text", "plain", "csv", "json", "gp", "mathematica", "maple",
                                    "latex"])
def test_every_format_labels_a_finite_part(kzero, format):
    for request in (("integrate", INTEGRAND, "--to", 1), ("eval", f"1 + {DOUBTFUL}"),
                    ("ode", "D-1", "--initial", DOUBTFUL, "--at", 1)):
        result = kzero.run(*request, "-d", 5, "-q", "-f", format)
        assert result.returncode == 0, result.stderr
        assert "finite part" in (result.stderr if format == "plain" else result.stdout)


@pytest.mark.parametrize("words", [
    ("eval", f"c(2, 1 + {DOUBTFUL})"), ("eval", f"integral(exp(-t)*{DOUBTFUL}, t, 0, inf)"),
    ("eval", DOUBTFUL, "-f", "bfile"), ("integrate", "exp(-t)", "--from", DOUBTFUL),
    ("integrate", "exp(-t)*x", "--for", f"x={DOUBTFUL}"), ("cf", "--regular", DOUBTFUL),
    ("cf", "--a", 1, "--b", 1, "--limit", DOUBTFUL, "--terms", 2),
    ("relation", DOUBTFUL, 1), ("relation", DOUBTFUL, 1, "-f", "json")])
def test_what_is_made_from_a_finite_part_is_labelled(kzero, words):
    assert "finite part" in kzero(*words, "-d", 10)


def test_the_label_stays_with_its_own_value(kzero):
    rows = json.loads(kzero("eval", "pi", f"2*{DOUBTFUL}", "c(2,1)", "-d", 5, "-f", "json"))
    assert ["note" in row for row in rows["values"]] == [False, True, False]
    assert kzero.run("integrate", "J0(t)", "--to", 1, "-f", "plain").stderr == ""
    assert "not proved" in kzero.refuses("table", "c", "--n", 2, "--k", f"1+{DOUBTFUL}")
    assert "finite part" in kzero.run("relation", DOUBTFUL, 1, "--export", "fplll").stderr


def test_a_claim_on_a_finite_part_is_never_right(kzero):
    value = kzero("eval", DOUBTFUL, "-d", 8, "-f", "plain").strip()
    for claim, options, status in [(f"{DOUBTFUL} = {value}", ["--cross-check"], 3),
                                   (f"1 = 1 + 0*{DOUBTFUL}", [], 3), (f"{DOUBTFUL} = 7.5", [], 1)]:
        result = kzero.run("verify", claim, *options)
        assert result.returncode == status and "finite part" in result.stdout, result.stderr
    row, = json.loads(kzero.run("verify", f"{DOUBTFUL} = {value}", "-f", "json").stdout)["claims"]
    assert (row["status"], row["note"]) == ("undecided", "finite part")


def test_plain_shards_keep_the_label(kzero, tmp_path):
    table = ("integrate", f"k*{INTEGRAND}", "--to", 1, "--for", "k=1..2", "-d", 5, "-f", "plain")
    parts = [tmp_path / "1", tmp_path / "2"]
    for part in parts:
        kzero(*table, "--shard", f"{part.name}/2", "-o", part)
    merged = kzero.run("merge", *parts)
    assert merged.stdout == kzero(*table) and "finite part" in merged.stderr
    assert "being read" in kzero.refuses("merge", *parts, "-o", parts[1])


def test_gp_warns_of_a_finite_part(kzero):
    script = Path(__file__).resolve().parents[2] / "src/gp/kzero.gp"
    for call in (f'kzero_eval("{DOUBTFUL}")', f'kzero_quotients("{DOUBTFUL}", 2)[1]',
                 f'kzero_relation(["{DOUBTFUL}", 1])[3]'):
        lines = f'read("{script}");\nprint({call} < oo)\n'
        result = subprocess.run(["gp", "-q", "-f"], input=lines,
                                env={**os.environ, "KZERO": kzero.path}, timeout=300,
                                capture_output=True, encoding="utf-8")
        assert result.stdout == "1\n" and "finite part" in result.stderr


WIDE = "exp(10000)*sin(zeta(2)*6/pi)"


@pytest.mark.parametrize("words", [
    ("eval", WIDE), ("eval", f"1 + i*{WIDE}", "-f", "json"),
    ("integrate", "exp(10000)*J0(t)*(1-zeta(2)*6/pi^2)", "--to", 1, "-f", "csv"),
    ("ode", "D^2+1", "--initial", "0,10^1000", "--at", "pi", "-f", "plain"),
    ("cf", "--a", 1, "--b", 1, "--limit", WIDE)])
def test_an_enclosure_that_misses_its_aim_is_no_result(kzero, words):
    assert "only enclosed in" in kzero.refuses(*words, status=3)


def test_a_wide_enclosure_that_is_asked_for_is_not_called_rounded(kzero):
    text = kzero("eval", f"{WIDE}*c(2,1)", "--max-digits", 50)
    assert "+/-" in text and "correctly rounded" not in text


@pytest.mark.parametrize("number, products, weight", [
    ("c(4,1)", f"pi,{ZETA3}:3", 3), ("pi*zeta(3)^2/5", f"pi,{ZETA3}", 3),
    ("c(4,1)", f"pi,{ZETA3} +/- 1e-39:3", 3), ("c(4,1)", f"pi,2*{ZETA3}:3", 3)])
def test_a_decimal_among_the_products_is_no_fraction(kzero, number, products, weight):
    found = json.loads(kzero("relation", number, "--products", products, "--weight", weight,
                             "-f", "json"))
    assert found["status"] == "found" and ZETA3 in found["solution"]
    assert max(abs(int(m)) for m in found["relation"]) < 20


@pytest.mark.parametrize("cut", [2, 5, 40, 67, -4, -3, -2, -1])
def test_a_space_before_a_backslash_does_not_cut_a_number(kzero, cut):
    text = f"{ROOT[:cut]} \\\n{ROOT[cut:]}\n"
    found = json.loads(kzero("relation", "-", "sqrt(5)", "sqrt(3)", "-f", "json", input=text))
    assert found["relation"] == ["1", "-1", "1"] and len(found["names"]) == 3


def test_a_number_that_an_ampersand_continues_is_not_read_as_two(kzero):
    text = f"{ROOT[:60]} &\n{ROOT[60:]}\n"
    assert "continue the line above" in kzero.refuses("relation", "-", "sqrt(5)", input=text)


@pytest.mark.parametrize("text, count", [
    ("3.14159265358979 \\\n2.71828182845904 \\\n0.577", 3), ("12 \\\n34 5", 3),
    ("3.14159 26535 \\\n89793 23846\n1", 2), ("3.14159 \\\n26535 89793\n1", 2),
    ("123456789012345 \\\n678.9012\n1", 2)])
def test_a_space_before_a_backslash_may_part_numbers_or_groups(kzero, text, count):
    assert len(json.loads(kzero("relation", "-", "-f", "json", input=text))["names"]) == count


@pytest.mark.parametrize("words", [
    ("integrate", "t^k*exp(-t)", "--for", "k=1..3"), ("cf", "zeta3"),
    ("ode", "D-1", "--initial", 1, "--at", "0..2")])
def test_two_outputs_are_never_one_file(kzero, tmp_path, words):
    (tmp_path / "link").symlink_to("s.svg")
    for output in "s.svg", "./s.svg", "link":
        assert "same file" in kzero.refuses(*words, "--plot", "s.svg", "-o", output, "-f", "csv",
                                            cwd=tmp_path)
    with (tmp_path / "s.svg").open("w") as stream:
        assert subprocess.run([kzero.path, *map(str, words), "--plot", "s.svg"], stdout=stream,
                              cwd=tmp_path).returncode == 2


@pytest.mark.parametrize("name", ["value", "radius", "Note", "name"])
def test_a_parameter_does_not_take_the_name_of_a_column(kzero, name):
    table = kzero("integrate", f"{name}*exp(-t)", "--for", f"{name}=2,3", "-f", "csv")
    assert table.startswith(f"for_{name},value,radius\n")
    assert json.loads(kzero("relation", "-", "-f", "json", input=table))["relation"] == ["3", "-2"]
