"""One text has one meaning in every command, and other systems' texts keep theirs."""
import mpmath
import pytest


def plain(kzero, *words):
    return kzero(*words, "-d", 20, "-f", "plain")


@pytest.mark.parametrize("typed, meant", [
    ("log[2](8)", "3"), ("log[10] (1000)", "3"), ("Log[2](8)", "8*log(2)"),
    ("psi[1](2)", "pi^2/6-1"), ("K[0](2)", "K0(2)"), ("Li[2](1/2)", "polylog(2,1/2)"),
    ("intnum(t=0,[1],1/(1+t^2))", "pi/2"), ("intnum(t=[-1],[+1],1/(1+t^2))", "pi"),
    ("intnum(t=[0,-1/2],[[1],1],exp(-t)/sqrt(t))", "sqrt(pi)"),
    ("intnum(t=[[-1],1],0,exp(t))", "1"),
    ("lfun(-12,2)", "L(-3,2)"), ("lfun(20,3)", "L(5,3)"), ("lfun(-16,2)", "catalan"),
    ("np.sinc(1/2)", "2/pi"), ("numpy.sinc(0)", "1"), ("mp.sinc(1/2)", "2*sin(1/2)"),
    ("Sum(k,(k,5,1))", "-9"), ("Sum(k,(k,5,4))", "0"), ("Product(k,(k,5,1))", "1/24"),
    ("Sum(k*n,(k,1,n),(n,1,3))", "25"), ("Sum(Sum(k,(k,n,1)),(n,1,4))", "-6"),
    ("Sum[k,{k,5,1}]", "0"), ("Sum[k*n,{n,1,3},{k,1,n}]", "25"),
    ("atanh(1/3)", "log(2)/2"), ("acoth(-3)", "-log(2)/2"), ("atan(i/3)", "i*log(2)/2"),
    ("laguerre(-1,2)", "e^2"), ("laguerre(-3,1)", "7*e/2")])
def test_pasted_text_keeps_its_meaning(kzero, typed, meant):
    assert plain(kzero, "eval", typed) == plain(kzero, "eval", meant)


@pytest.mark.parametrize("words, advice", [
    (["eval", "zeta[3](2)"], "zeta(3)*(...) or zeta(3,...)"),
    (["eval", "sp.sinc(1/2)"], "sinc(pi*x) for SciPy's"),
    (["eval", "intnum(t=0,[pi],t)"], "not a list"),
    (["eval", "Sum(k,(k,1,n),[n,1,3])"], "write a sum"),
    (["eval", "2*%i"], "without the %"),
    (["integrate", "lambda t: exp(-t)"], "give the expression alone"),
    (["integrate", "@(t) exp(-t)"], "give the expression alone"),
    (["integrate", "t.*exp(-t)"], "without the point"),
    (["ode", "{diff(y(t),t)-y(t), y(0)=1}"], "--initial")])
def test_other_dialects_are_told_how_to_write_it(kzero, words, advice):
    assert advice in kzero.refuses(*words)


@pytest.mark.parametrize("words, advice", [
    (["ode", "D^2+sqrt(t)"], "*(...)"), (["ode", "y''+foo(t)*y=0"], "*(...)"),
    (["ode", "a(n+1)-n*a(n)"], "kzero cf"), (["eval", "x=1"], "kzero verify"),
    (["integrate", "f=exp(-t)"], "kzero verify")])
def test_no_message_gives_advice_that_fails(kzero, words, advice):
    assert advice not in kzero.refuses(*words)


@pytest.mark.parametrize("words, remark", [
    (["verify", "ζ(2,1) = ζ(3)"], "Hurwitz"), (["eval", "psi(2,3)"], "polygamma(n,z)"),
    (["eval", "arccot(-1)", "arccot(-2)"], "Maple's arccot"),
    (["eval", "integral(arccot(-1)*K0(t),t,0,inf)"], "Maple's arccot"),
    (["integrate", "psi(2,k)*K0(t)", "--for", "k=1..3"], "polygamma(n,z)"),
    (["eval", "arccot(1)+psi_2(3)+zeta(3,1/2)+polygamma(2,3)"], None)])
def test_a_disputed_meaning_is_named_once(kzero, words, remark):
    errors = kzero.run(*words).stderr
    assert errors.count(remark) == 1 if remark else errors == ""


@pytest.mark.parametrize("typed, meant", [
    ("log_2(8*t)", "(log(8*t)/log(2))"), ("LOG(t)", "log(t)"), ("log10(t)", "(log(t)/log(10))"),
    ("sum(t^j/j,j,1,3)", "(t+t^2/2+t^3/3)"), ("Product[t^(1/j),{j,2}]", "(t*t^(1/2))"),
    ("Rational(1,3)*mpf(t)", "t/3")])
def test_every_command_takes_the_notation_of_eval(kzero, typed, meant):
    def results(f):
        return (plain(kzero, "integrate", f"{f}*K0(t)"),
                kzero("telescope", f"t^k*{f}*exp(-t)", "--in", "k").splitlines()[1:],
                plain(kzero, "ode", "theta^2*(theta-1)*(theta-2)*(theta-3)*(2*theta-3)",
                      "--local", f, "--at", 2))
    assert results(typed) == results(meant)


def test_operators_and_polynomials_take_it_too(kzero):
    assert kzero("ode", "sum(binomial(2,j)*D^j,j,0,2) + sqrt(4)*t") == kzero("ode", "(D+1)^2+2*t")
    assert (kzero("cf", "--a", "sum(n^j,j,0,2)", "--b", 1, "-f", "csv")
            == kzero("cf", "--a", "n^2+n+1", "--b", 1, "-f", "csv"))


@pytest.mark.parametrize("call, oracle, latex", [
    ("airyaiprime(t)", lambda t: mpmath.airyai(t, 1), r"\operatorname{Ai}'(2)"),
    ("airybiprime(-t)", lambda t: mpmath.airybi(-t, 1), r"\operatorname{Bi}'(-2)"),
    ("hankel1(0,t)", lambda t: mpmath.hankel1(0, t), r"H^{(1)}_{0}(2)"),
    ("hankel2(1,t)", lambda t: mpmath.hankel2(1, t), r"H^{(2)}_{1}(2)"),
    ("struvel(1,t)", lambda t: mpmath.struvel(1, t), r"\mathbf{L}_{1}(2)")])
def test_a_record_reaches_every_command(kzero, call, oracle, latex):
    found = mpmath.mpc(*plain(kzero, "integrate", f"t*exp(-3*t)*{call}").split())
    expected = mpmath.quad(lambda t: t * mpmath.exp(-3 * t) * oracle(t), [0, 1, 4, 9, 20])
    assert abs(found - expected) < 1e-12 * abs(expected)
    at_two = call.replace("t)", "2)")
    assert latex in kzero("eval", at_two, "-f", "latex")
    assert plain(kzero, "ode", "D", "--initial", at_two, "--at", 1) == plain(kzero, "eval", at_two)
    assert "# proved for" in kzero("telescope", f"t^k*exp(-3*t)*{call}", "--in", "k")
    name = call.split("(")[0]
    assert f"did you mean {name}?" in kzero.refuses("eval", call.replace(name, name[0] + name))


@pytest.mark.parametrize("integrand", [
    "t*K0(t)^3", "pi*t^2*K0(t)^4 - i*K0(t)^2 + t^3*K0(t)^4/7"])
def test_the_method_is_obeyed(kzero, integrand):
    runs = {method: [kzero.run(*words, "--method", method, "--explain", "-f", "plain")
                     for words in (["integrate", integrand],
                                   ["eval", f"integral({integrand},t,0,inf)"])]
            for method in ("descent", "quadrature")}
    assert len({run.stdout for pair in runs.values() for run in pair}) == 1
    for method, pair in runs.items():
        for run in pair:
            assert "cannot serve" not in run.stderr
            assert ("engine quadrature" in run.stderr) == (method == "quadrature")


@pytest.mark.parametrize("words, method", [
    (["integrate", "t^k*J0(t)^5", "--for", "k=0,4", "--continued"], "quadrature"),
    (["integrate", "sech(t)"], "descent"),
    (["eval", "IKM(1,3,1)", "IKM(1,4,1)"], "quadrature"),
    (["eval", "c(4,1/3)"], "quadrature"),
    (["table", "V", "--n", 0, "--a", 2, "--b", 1], "quadrature"),
    (["integrate", "y(t)", "--ode", "D-1", "--initial", 1, "--to", 1], "descent")])
def test_a_method_that_cannot_serve_says_so_once(kzero, words, method):
    result = kzero.run(*words, "--method", method)
    assert (result.returncode, result.stdout) == (0, kzero(*words))
    assert result.stderr.count(f"the method {method} cannot serve") == 1


def test_explain_says_who_declined(kzero):
    lines = kzero.run("integrate", "t*J0(t)^5", "--explain").stderr
    assert "the path declined: it takes only a y(t)" in lines
    assert "the quadrature declined: it takes only" in lines and "descent declined" not in lines
    lines = kzero.run("integrate", "y(t)", "--ode", "D-1", "--initial", 1, "--to", 1, "--explain")
    assert "the descent declined: " in lines.stderr and "path declined" not in lines.stderr
