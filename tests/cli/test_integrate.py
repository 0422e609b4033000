"""kzero integrate: published values, refusals, tables and long runs."""
import csv
import io
import json
from decimal import Decimal
from pathlib import Path

import pytest

LINES = (Path(__file__).parents[2] / "data" / "integrals.tsv").read_text().splitlines()
PUBLISHED = list(csv.DictReader((line for line in LINES if line[0] != "#"), delimiter="\t"))


@pytest.mark.parametrize("row", PUBLISHED, ids=lambda row: row["integrand"][:50])
def test_published_values(kzero, row):
    words = ["integrate", row["integrand"], "--from", row["from"], "--to", row["to"]]
    if row["value"] == "diverges":
        assert "diverges at infinity" in kzero.refuses(*words)
        return
    expected = Decimal(row["value"])
    digits = len(expected.as_tuple().digits) + 2
    value, = json.loads(kzero(*words, "-d", digits, "-f", "json"))["values"]
    assert "imag" not in value
    assert abs(Decimal(value["value"]) - expected) <= Decimal(10) ** expected.as_tuple().exponent
    assert value.get("rounded", True) == (expected != 0)


@pytest.mark.parametrize("text", [
    "x BesselJ[0, x]^5", "t J_0(t)^5", "tJ0(t)^5", "integral(u*J0(u)^5, u, 0, inf)",
    "NIntegrate[x BesselJ[0, x]^5, {x, 0, Infinity}, WorkingPrecision -> 50]",
    "intnum(t=0,[+oo,I],t*besselj(0,t)^5)", "intnum(x = [0, 1], +oo, x*besselj(0,x)^5)",
    "intnumosc(t=0,t*besselj(0,t)^5,Pi)",
    "int(t*BesselJ(0,t)^5, t=0..infinity)", "t(1-t)J0(t)^5 + t^2*J0(t)^5"])
def test_other_systems_paste(kzero, text):
    assert kzero("integrate", text, "-d", 12, "-f", "plain") == "0.329933801060\n"


@pytest.mark.parametrize("words, phrases", [
    (["K0(t)/t"], ["diverges at 0", "t^(-1)*log(t)"]),
    (["J0(t)^2"], ["diverges at infinity", "term of order t^(-1)"]),
    (["sin(t)"], ["oscillates without decay", "--continued"]),
    (["sqrt(t)*J0(t)"], ["oscillates without decay"]),
    (["t*sin(t^2)"], ["oscillates with an amplitude of order t"]),
    (["t*I0(3*t)*K0(t)*K0(2*t)"], ["diverges at infinity", "t^(-1/2)"]),
    (["I0(3.001*t)*K0(t)*K0(2*t)", "--continued"], ["grows as exp(1/1000*t)"]),
    (["airyai(t)*exp(-t)", "--from", "-inf"], ["diverges at -infinity", "exp(|t|)"]),
    (["exp(-1/t)/t"], ["diverges at infinity", "t^(-1)"]),
    (["sin(t)/t^2", "--from", "-inf"], ["diverges at 0"]),
    (["(J0(t) - cos(t))/t^3"], ["diverges at 0", "t^(-1)"]),
    (["(J0(t) - 1 - 10^-40)/t^2"], ["diverges at 0", "t^(-2)"]),
    (["(K0(t) + log(t/2)*exp(-t^2))/t"], ["diverges at 0", "t^(-1)"]),
    (["J0(t)*J0((sqrt(2)+sqrt(3))/sqrt(5+sqrt(24))*t)"], ["diverges at infinity"]),
    (["K0(t)/t^3", "--continued"], ["pole"]),
    (["besseli(1/3,t) - besseli(4/3,t)", "--continued"], ["cancel"]),
    (["J0(t)*J1(6*zeta(2)/pi^2*t)"], ["cannot decide"]),
    (["t*tanh(t)*K0(t)", "--continued"], ["column 3", "'tanh(t)'"]),
    (["exp(-t)/K0(t)", "--continued"], ["column 9", "'K0(t)'"]),
    (["besselj(t,1)"], ["order"]),
    (["J0(t)*exp(-1/t)", "--continued"], ["positive and negative powers"]),
    (["a*K0(b*x)"], ["a, b, x", "--for"]),
    (["K0(x*t)"], ["--for x=1"]),
    (["K0(t)", "--for", "x=1"], ["does not depend on the parameter x"]),
    (["K0(t)", "--for", "t=1"], ["variable"]),
    (["K0(t)", "--for", "1..3"], ["k=1..9:2"]),
    (["K0(t)", "--from", "i"], ["real"]),
    (["K0(x*t)", "--for", "x=0..2"], ["infinite", "--skip-undefined"]),
    (["t^k*K0(t)", "--for", "k=1..10^6"], ["200000 rows"]),
    (["J0(t)*J1(t)*J0(t/10^6)"], ["20000 times"]),
    (["*".join(f"K0({m}*t)" for m in range(1, 14)), "--continued"], ["4096"]),
    (["besselj(5000,t)"], ["at most 1000"]),
    (["K0(t)^5000", "--continued"], ["2000"]),
    (["(K0(t)+K1(t)+K0(2*t)+K1(2*t)+exp(-t))^99", "--continued"], ["80000 pairs of terms"]),
    (["(1-t)^10001", "--to", 1, "--continued"], ["at most 10000"]),
    (["jacobi(31,pi,1,t)", "--to", 1, "--continued"], ["0 to 30"]),
    (["t^(exp(10^4)*(zeta(2)-pi^2/6)-2)*exp(-t)"], ["cannot"]),
    (["t^(10^7)*exp(-t)", "--continued"], ["1000000"]),
    (["exp(-t)/t^900.5", "--continued"], ["500 powers"]),
    (["besselj(1/11,t^(10^11))*t^(-10^11/11-1)", "--to", "1", "--continued"], ["in size"]),
    (["J0(t^(10^400))/t"], ["1/200 to 200"]),
    (["besselj(9999/11,t^199)*t^(-199*9999/11-1)", "--to", "1"], ["diverges at 0", "t^(-1)"]),
    (["J0(t^(1/200))/t^9", "--to", "1", "--continued"], ["500 powers"]),
    (["exp(-10^310*t)"], ["1e100"]),
    (["J0(t/10^400)"], ["1e-100"]),
    (["(zeta(2) - pi^2/6)*exp(t) + exp(-t)"], ["cannot decide"]),
    (["K0(t) dt"], ["without dt"]),
    (["t^k*K0(t)", "--k", "1..3"], ["--for k=1..3"]),
    (["K0(t)", "--plot", "one.svg"], ["several real values"]),
])
def test_refusals_name_their_cause(kzero, tmp_path, words, phrases):
    """With --continued, the general quadrature does not take what the descent declines."""
    message = kzero.refuses("integrate", *words, cwd=tmp_path)
    assert all(phrase in message for phrase in phrases), message


@pytest.mark.parametrize("integrand, low, high, value", [
    ("exp(-t-t^40)", 0, "inf", "0.62681698336507719"),
    ("exp(-t-t^40)", 0, "10^30", "0.62681698336507719"),
    ("airyai(t)", "10^12", "inf", "2.2368788096089360e-289529654602167895"),
    ("1/t^2+K0(t)", "10^20", "inf", "1.0000000000000000e-20"),
    ("(1-t)^499", 0, 1, "0.0020000000000000000"),
    ("t*(1-t)^9998", 0, 1, "1.0001000100010001e-8")])
def test_plans_at_extreme_sizes(kzero, integrand, low, high, value):
    words = [integrand, "--from", low, "--to", high, "-d", 17, "-f", "plain"]
    assert kzero("integrate", *words) == value + "\n"


def test_a_value_too_small_to_print_has_a_logarithm(kzero):
    assert "its logarithm" in kzero.refuses("integrate", "K0(t)", "--from", "10^20", status=3)
    # K0(t) is near sqrt(pi/(2t)) exp(-t), and so is its tail.
    tail, estimate = kzero("eval", "log(integral(K0(t),t,10^20,inf))+10^20", "log(pi/(2*10^20))/2",
                           "-d", 15, "-f", "plain").split()
    assert tail == estimate


def test_bare_powers_need_no_tail(kzero):
    assert kzero("integrate", "t^2", "--to", 1, "-d", 20000, "-f", "plain") == f"0.{'3' * 20000}\n"
    rows = kzero("integrate", "t^k", "--to", 1, "--for", "k=1..500", "-d", 5, "-f", "plain")
    assert rows.split()[498:] == ["0.0020000", "0.0019960"]


@pytest.mark.parametrize("n, a, b", [(30, "pi", "1"), (9, "sqrt(2)", "e"), (6, "-7/2", "-1/2")])
def test_jacobi_takes_any_parameters(kzero, n, a, b):
    """Its integral is a multiple of the next one (DLMF 18.9.15)."""
    f = f"2/({n}+{a}+{b})*jacobi({n + 1},{a}-1,{b}-1,{{}})"
    assert (kzero("integrate", f"jacobi({n},{a},{b},t-1/3)", "--to", 1, "-f", "plain")
            == kzero("eval", f"{f.format('2/3')}-{f.format('-1/3')}", "-f", "plain"))


def test_a_table_shares_its_descents_and_reads_back(kzero, tmp_path):
    words = ["integrate", "t^k*I0(x*t)*K0(t)^3", "--for", "k=1..9:2", "--for", "x=0..2", "-d", 20]
    result = kzero.run(*words, "--explain", "-o", tmp_path / "table.txt")
    assert result.stderr.count("plan for") == 3
    assert "15 claims: 15 right" in kzero("verify", tmp_path / "table.txt")
    rows = list(csv.DictReader(io.StringIO(kzero(*words, "-f", "csv"))))
    assert [(row["k"], row["x"]) for row in rows[2:4]] == [("1", "2"), ("3", "0")]
    assert rows[4]["value"] + "\n" == kzero("eval", "IKM(1,3,3)", "-d", 20, "-f", "plain")


@pytest.mark.parametrize("form", ["csv", "json", "gp", "mathematica", "maple"])
def test_a_table_over_n_and_k_is_not_taken_for_c(kzero, form):
    table = kzero("integrate", "t^k*exp(-n*t)", "--for", "n=1,2", "--for", "k=0,1", "-f", form)
    result = kzero.run("verify", "-", input=table)
    assert result.returncode == (0 if form in ("csv", "json") else 2), result.stdout


def test_complex_and_continued_rows_get_their_columns(kzero):
    text = kzero("integrate", "t^k*exp(-t)", "--for", "k=1,i,-3/2", "--continued", "-d", 4,
                 "-f", "csv")
    assert [(row["value"], row["imag"], row["note"]) for row in csv.DictReader(io.StringIO(text))
            ] == [("1.000", "0", ""), ("0.4980", "-0.1549", ""),
                  ("-3.545", "0", "analytic continuation")]


def test_shards_merge_and_differ_by_integrand(kzero, tmp_path):
    words = ["--for", "a=0..3", "--for", "k=0..2", "-f", "csv"]
    parts = [tmp_path / f"part{i}" for i in (1, 2, 3)]
    for i, part in enumerate(parts, 1):
        kzero("integrate", "t^k*exp(-t)*besselj(a,t)", *words, "--shard", f"{i}/3", "-o", part)
    assert kzero("merge", *parts) == kzero("integrate", "t^k*exp(-t)*besselj(a,t)", *words)
    kzero("integrate", "t^k*exp(-2*t)*besselj(a,t)", *words, "--shard", "3/3", "-o", parts[2])
    assert "foreign" in kzero.refuses("merge", *parts)


def test_a_plot_has_a_curve_for_each_other_value(kzero, tmp_path):
    kzero("integrate", "t^k*I0(x*t)*K0(t)^2", "--for", "k=1,2", "--for", "x=0..1:1/2",
          "--plot", tmp_path / "plot.svg")
    picture = (tmp_path / "plot.svg").read_text()
    assert "k = 1" in picture and "k = 2" in picture


def test_integrals_enter_every_expression(kzero):
    walk = "integral(J0(t)^3, t, 0, inf)"
    assert "right to 60" in kzero("verify", f"{walk} = 3*2^(1/3)/(16*pi^4)*gamma(1/3)^6", "-d", 60)
    assert "found" in kzero("relation", "integral(t^3*K0(t)^2*K1(t)^2, t, 0, inf)", "zeta(3)", "1")
    assert kzero.run("verify", f"{walk} = 0.89644078877677").returncode == 1


def test_an_undecided_zero_is_the_same_by_every_method(kzero):
    words = ["table", "Delta", "--n", 1, "--s=-3/2+8*i", "-d", 5, "--method"]
    assert kzero(*words, "descent") == kzero(*words, "quadrature")
    assert "+/-" in kzero(*words, "descent")


def test_a_claim_may_hold_an_integral_with_an_equals_sign(kzero):
    assert "right" in kzero("verify", "intnum(t=0,[oo,1],t*besselk(0,t)^2) = 1/2")
