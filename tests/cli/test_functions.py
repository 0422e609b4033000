"""The special functions, sums and determinants of expressions, against mpmath and Pari/GP."""
import random
import re
from fractions import Fraction

import mpmath
import pytest
from mpmath import mp

DIGITS = 40


def values(kzero, *texts, digits=DIGITS):
    """Each value's centre, which is good to the digits even if it is only an enclosure."""
    def number(line):
        return mpmath.mpc(*re.sub(r" \+/- \S+", "", line).split())
    output = kzero("eval", "--digits", digits, "--format", "plain", "--", *texts)
    with mp.workdps(digits + 10):
        return [number(line) for line in output.splitlines()]


def typed(x):
    if isinstance(x, list):
        return "[" + ",".join(map(typed, x)) + "]"
    return f"{x[0]}+({x[1]})*I" if isinstance(x, tuple) else str(x)


def as_mpmath(x):
    if isinstance(x, list):
        return [as_mpmath(item) for item in x]
    if isinstance(x, tuple):
        return mpmath.mpc(*map(as_mpmath, x))
    return x if isinstance(x, int) else mpmath.mpf(x.numerator) / x.denominator


def sample(rng, kind):
    """z is anywhere, and often on an axis, where the cuts are. n is whole, and a is a parameter.
    x is real, and p is positive."""
    def real(size):
        return Fraction(7 * rng.randint(-size, size) + rng.randint(1, 6), 7 * rng.choice([1, 3, 8]))
    if kind == "n":
        return rng.randint(1, 9)
    if kind in "xp":
        return real(60) if kind == "x" else abs(real(30))
    if kind == "a":
        return rng.choice([rng.randint(1, 4), real(4), real(4), (real(3), real(3))])
    size = rng.choice([1, 5, 60])
    return rng.choice([real(size), real(size), (0, real(size)), (real(size), real(size))])


def spherical(bessel):
    return lambda n, z: mpmath.sqrt(mpmath.pi / 2) / mpmath.sqrt(z) * bessel(n + mpmath.mpf(0.5), z)


ORACLES = {
    **{name: ("az", getattr(mpmath, name)) for name in
       "besselj bessely besseli besselk struveh binomial hermite hyp0f1".split()
       + "hankel1 hankel2 struvel".split()},
    **{name: ("z", getattr(mpmath, name)) for name in
       "airyai airybi erf erfc erfi ei e1 sinc ellipk ellipe digamma".split()
       + "si ci shi chi fresnelc fresnels lambertw harmonic".split()},
    **{name: ("x", getattr(mpmath, name)) for name in "floor ceil sign".split()},
    "round": ("x", mpmath.nint), "max": ("xx", max), "min": ("xx", min),
    "expint": ("az", mpmath.expint), "bernoulli": ("n", mpmath.bernoulli),
    "lowergamma": ("az", lambda a, z: z ** a / a * mpmath.hyp1f1(a, a + 1, -z)),
    "besseljzero": ("pn", mpmath.besseljzero),
    "airyaiprime": ("z", lambda z: mpmath.airyai(z, 1)),
    "airybiprime": ("z", lambda z: mpmath.airybi(z, 1)),
    "J1": ("z", lambda z: mpmath.besselj(1, z)), "Y0": ("z", lambda z: mpmath.bessely(0, z)),
    "sphericalj": ("az", spherical(mpmath.besselj)),
    "sphericaly": ("nz", spherical(mpmath.bessely)),
    "zeta": ("nz", lambda n, a: mpmath.zeta(n, a)), "polygamma": ("nz", mpmath.psi),
    "clausen": ("nz", lambda n, x: (mpmath.clcos if n % 2 else mpmath.clsin)(n, x)),
    "pochhammer": ("za", mpmath.rf), "legendre": ("az", mpmath.legendre),
    "chebyshev": ("az", mpmath.chebyt), "laguerre": ("az", lambda n, x: mpmath.laguerre(n, 0, x)),
    "gegenbauer": ("naz", mpmath.gegenbauer), "jacobi": ("naaz", mpmath.jacobi),
    "hyp1f1": ("aaz", mpmath.hyp1f1), "hyp2f1": ("aaaz", mpmath.hyp2f1),
    "hyp1f2": ("aaaz", mpmath.hyp1f2)}


def assert_close(calls, found, expected):
    assert len(found) == len(calls)
    for call, x, y in zip(calls, found, expected):
        assert abs(x - y) <= abs(y) * 10.0 ** (2 - DIGITS), call


@pytest.mark.parametrize("name", ORACLES)
def test_against_mpmath(kzero, name):
    rng = random.Random(name)
    kinds, oracle = ORACLES[name]
    cases = [[sample(rng, kind) for kind in kinds] for _ in range(20)]
    cases = [case for case in cases if name != "zeta" or case[0] != 1]
    calls = [f"{name}({','.join(map(typed, case))})" for case in cases]
    with mp.workdps(3 * DIGITS):
        assert_close(calls, values(kzero, *calls), [oracle(*as_mpmath(case)) for case in cases])


WITH_CUTS = {
    **{name: ORACLES[name] for name in
       "besselj bessely besseli besselk hankel1 hankel2 struveh struvel Y0 sphericalj".split()
       + "ei e1 ellipk ellipe legendre chebyshev hyp2f1".split()
       + "ci chi lambertw expint lowergamma".split()},
    **{name: ("z", getattr(mpmath, name)) for name in
       "sqrt log asin acos atan acot asec acsc asinh acosh atanh acoth asech acsch".split()},
    "polylog": ("nz", lambda n, z: mpmath.polylog(n, z))}


@pytest.mark.parametrize("name", WITH_CUTS)
def test_each_side_of_each_cut(kzero, name):
    """The points are nearer the axes than a double can tell."""
    rng = random.Random(name)
    kinds, oracle = WITH_CUTS[name]
    cases = []
    for x in Fraction(-17, 7), Fraction(-3, 7), Fraction(2, 7), Fraction(19, 7):
        for side in 1, -1:
            step = Fraction(side, 10 ** rng.choice([30, 400]))
            cases += [[sample(rng, kind) for kind in kinds[:-1]] + [z]
                      for z in [(x, step)] + [(step, x)] * name.startswith("a")]
    calls = [f"{name}({','.join(map(typed, case))})" for case in cases]

    def less_near(z):  # mpmath needs the digits to see it, and the value is continuous there
        return tuple(x * 10 ** 350 if abs(x) < 1e-99 else x for x in z)
    with mp.workdps(2 * DIGITS):
        expected = [oracle(*as_mpmath([*case[:-1], less_near(case[-1])])) for case in cases]
        assert_close(calls, values(kzero, *calls), expected)


def test_a_determinant_of_long_entries_is_sized_first(kzero):
    result = kzero.run("eval", "det(matrix(200,200,a,b,10^(100000*a)+b))", "-d", 10**7)
    assert result.returncode == 3 and "memory" in result.stderr


def assert_as_pari(kzero, gp, calls):
    script = "".join(f'z={call};print(real(z)*1.,";",imag(z)*1.)\n' for call in calls)
    lines = gp(f"default(realprecision,{2 * DIGITS})\n" + script).replace(" E", "E").splitlines()
    with mp.workdps(2 * DIGITS):
        assert_close(calls, values(kzero, *calls), [mpmath.mpc(*x.split(";")) for x in lines])


def test_pari_spellings(kzero, gp):
    rng = random.Random(1)
    assert_as_pari(kzero, gp, [
        *(f"agm({typed(sample(rng, 'z'))},{typed(sample(rng, 'z'))})" for _ in range(20)),
        "ellK(1/3)", "ellE(1/3+I)", "zetahurwitz(5/2+I,1/3)", "psi(-7/3)", "eint1(3)",
        "binomial(-5,3)", "binomial(Pi,4)", "sum(k=1,50,1/k^2)", "prod(k=2,9,log(k))",
        "matdet(matrix(6,6,i,j,1/(i+j+Pi*I)))", "pollegendre(5,1/3)", "besselk(1,999)",
        "hypergeom([1/3,2/3],[1],99/100)", "hypergeom([1/3,4/3],[1],-50)",
        "hypergeom([1,1,1],[3/2,2],1)", "hypergeom([1/3,I],[2+I],1)"])


def test_series_on_and_past_the_circle(kzero):
    third = Fraction(1, 3)
    rational = [[third, 2 * third, Fraction(5, 4)], [1, Fraction(7, 5)]]
    general = [[third, (1, 1), Fraction(5, 4)], [(2, -1), Fraction(7, 5)]]
    cases = [[*parameters, z] for parameters in (rational, general)
             for z in (-1, (0, 1), 3, -4, (2, 1), (2, -1), Fraction(19, 20))]
    calls = [f"hyper({','.join(map(typed, case))})" for case in cases]
    with mp.workdps(DIGITS + 10):
        assert_close(calls, values(kzero, *calls), [mpmath.hyper(*as_mpmath(x)) for x in cases])


IDENTITIES = [
    "c(4,0) = pi^4/4*hyper([1/2,1/2,1/2,1/2],[1,1,1],1)",
    "c(4,0) = (π⁴/4)·₄F₃(1/2,1/2,1/2,1/2; 1,1,1; 1)",
    "c(4,0) = Pi^4/4*HypergeometricPFQ[{1/2,1/2,1/2,1/2},{1,1,1},1]",
    r"zeta(3) = {}_4F_3(1,1,1,1;2,2,2;1)", "3*zeta(3)/4 = 4F3([1,1,1,1],[2,2,2],-1)",
    "hyper([1,1,1],[2,2],exp(i)) = polylog(2,exp(i))/exp(i)",
    "hyper([1,1,1],[2,2],pi) = polylog(2,pi)/pi", "hyper([],[],2) = e^2",
    "hyper([2,2,2],[1,1],-1) = -1/8", "hyper([-3,1],[-5],pi) = 1+3*pi/5+3*pi^2/10+pi^3/10",
    "c(3,1) = (zeta(2,1/3) - zeta(2,2/3))/12", "c(3,1) = (Zeta[2,1/3] - Zeta(0,2,2/3))/12",
    "c(3,1) = (PolyGamma[1,1/3] - Psi(1,2/3))/12", "c(3,1) = Cl_2(pi/3)/sqrt(3)",
    "c(3,0) = pi/2*EllipticK[(2-Sqrt[3])/4]*EllipticK[(2+Sqrt[3])/4]",
    "EllipticK(1/2) = ellipk(1/4)", "EllipticE[1/4] = ellE(1/2)", "agm(1,1/2) = pi/2/ellipk(3/4)",
    "SinIntegral[2] = Si(2)", "Ei(2,3) = ExpIntegralE[2,3]", "incgamc(1,2) = 1-exp(-2)",
    "ProductLog[E] = 1", "BesselJZero[1/2,10^9] = 10^9*pi", "BesselJZeros(-1/2,3) = 5*pi/2",
    "Floor[10^30*pi] = 3141592653589793238462643383279", "Ceiling[sqrt(2)^2] = 2",
    "Max[pi,e] + min(pi,e) = pi+e", "signum(log(6)-log(2)-log(3)) = 0", "round(-5/2) = -2",
    "sum(k,k,1,floor(pi)) = 6", "HarmonicNumber[1/2] = 2-2*log(2)", "expint(pi,0) = 1/(pi-1)",
    "bernoulli(20000) = -2*20000!*zeta(20000)/(2*pi)^20000",
    "K_0(2) = BesselK[0,2]", "I_1(2) = besseli(1,2)", "J(1/2,2) = sin(2)/sqrt(pi)",
    "besselk(1/2,400+pi) = sqrt(pi/2/(400+pi))*exp(-400-pi)",
    "polylog(2,sqrt(2)^2/2) = pi^2/6", "L(-4,sqrt(2)^2/2) = pi/4", "log(exp(pi*i)) = pi*i",
    "besselk(sqrt(2)^2,1) = besselk(2,1)", "polygamma(log(e),1) = pi^2/6",
    "clausen(3,2*pi) = zeta(3)", "hyper([1,1,1],[2,2],sqrt(3)^2/3) = pi^2/6",
    "Sum[1/(i+j),{i,2},{j,1,i}] = 13/12", "add(k,k=-3..5) = 9", "sum(k,k,1,0) + mul(k,k=1..0) = 1",
    "sum(sum(k*j,k,1,j),j,1,3) = 25", "sum(sum(k,k,1,k),k,1,3) = 10", "sum(i(i+1),i,1,2)*i = 8*I",
    "sum(integral(t^k*exp(-t),t,0,inf),k,0,3) = 10", "sum(c(1,k),k,0,1) = pi/2+1",
    "sum(sum(digamma(2),d,1,1),i,1,1) = 1-euler",
    "Det[Table[1/(i+j+1),{i,0,2},{j,0,2}]] = 1/2160", "det([[pi,i],[i,2]]) = 2*pi+1",
    "det(matrix(4,4,a,b,IKM(a,9-a,2*b-1))) = product((2j)^(4-j)*pi^j/sqrt((2j+1)^(2j+1)),j,1,4)"]


def test_identities(kzero):
    assert kzero("verify", *IDENTITIES, "--digits", 300).endswith(f": {len(IDENTITIES)} right\n")


INTEGRALS = [
    "integral(si(t),t,0,1000) = 1000*si(1000) + cos(1000) - 1",
    "integral(shi(t)*exp(-2*t),t,0,inf) = log(3)/4",
    "integral(chi(t)*exp(-2*t),t,0,inf) = -log(3)/4",
    "integral(ci(t)^2,t,0,inf) = pi/2", "integral(si(t)*sin(t)/t,t,0,inf) = pi^2/8",
    "integral(t^(-3/5)*ci(sqrt(t)),t,0,inf) = -5/2*gamma(4/5)*cos(2*pi/5)",
    "integral(t^(-1/5)*expint(1/3,t),t,0,inf) = 15/2*gamma(4/5)",
    "integral(expint(4,t)/sqrt(t),t,0,inf) = 2*sqrt(pi)/7",
    "integral(expint(2+i,t),t,0,inf) = 1/(2+i)",
    "integral(lowergamma(41/2,t)*exp(-t),t,0,inf) = gamma(41/2)/2^(41/2)",
    "integral(lowergamma(7/3,t)/t^3,t,0,inf) = gamma(1/3)/2",
    "integral(fresnels(t)/t^3,t,0,inf) = pi/4",
    "integral((1/2-fresnels(t))/sqrt(t),t,0,inf) = (2/pi)^(3/4)*gamma(3/4)*sin(3*pi/8)",
    "integral(fresnelc(t),t,0,3) = 3*fresnelc(3) - 1/pi"]


def test_integrals_of_incomplete_gamma_functions(kzero):
    assert kzero("verify", *INTEGRALS, "--digits", 60).endswith(f": {len(INTEGRALS)} right\n")


@pytest.mark.parametrize("name", ["chi", "sign", "si", "max"])
def test_the_name_of_a_function_may_be_a_variable(kzero, name):
    assert kzero("integrate", f"{name}(1+{name})*exp(-{name})").split()[-1].startswith("3.000")


def test_exact_values(kzero):
    zeros = ["binomial(100,50) - 100!/50!^2", "binomial(3,5)", "binomial(1/2,2) + 1/8",
             "zeta(-1,1/3) - 1/36", "legendre(2,1/3) + 1/3", "hermite(3,1/3) + 100/27",
             "harmonic(4) - 25/12", "bernfrac(12) + 691/2730", "bernoulli(10^9+1)", "si(0)",
             "clausen(2,pi)", "det(matrix(9,9,i,j,i/3+j/7))", "hyper([-2,1/3],[1/5],1) + 13/27"]
    assert kzero("eval", *zeros, "--format", "plain").split() == ["0"] * len(zeros)


@pytest.mark.parametrize("text, words", [
    ("floor(1+i)", "only real"), ("max(1,sqrt(-2))", "only real"), ("ci(0)", "infinite"),
    ("besseljzero(-1,1)", "above -1"), ("besseljzero(0,0)", "positive whole"),
    ("bernoulli(1/2)", "whole"), ("harmonic(-1)", "infinite"), ("lowergamma(-2,1)", "infinite"),
    ("K(1/2)", "ellipk((1/2)^2)"), ("ellipticK(1/2)", "modulus"), ("dilog(1/2)", "Maple"),
    ("EllipticK(1/Sqrt(2))", "parameter"), ("Zeta(2,1/3)", "derivative"), ("Zeta[2,-1/3]", "Re a"),
    ("binomial(-2,-3)", "systems"), ("hyper([1,1,1],[1,2],1)", "diverges"),
    ("hyper([1/3,2/3,1],[2/3,4/3],1)", "diverges"), ("hyper([1,1],[],1/9)", "diverges"),
    ("hyper([1],[-2],1)", "infinite"), ("hyper([pi,pi,1],[2,2],3)", "rational"),
    ("3F2(1,1;2;1)", "5 parameters"), ("ellipk(sqrt(2)^2/2)", "infinite"), ("K0(0)", "infinite"),
    ("clausen(1,2*pi)", "infinite"), ("zeta(2,-3)", "infinite"), ("polygamma(1/2,1)", "whole"),
    ("struveh(0,10^10)", "at most"), ("besselj(10^4,10^7)", "order"),
    ("hyper([1],[2,3],-10^17)", "too large"), ("sum(1/k,k,0,3)", "division by zero"),
    ("sum(1/k^2,k,1,inf)", "finite"), ("sum(k,k,1,10^30)", "at most"), ("sum(k,k,1,pi)", "whole"),
    ("sum(k,k=5..1)", "backwards"), ("sum(k)", "write a sum"), ("sum(k,k,1,2)+k", "unknown name"),
    ("det(matrix(2,3,i,j,1))", "square"), ("det(matrix(999,999,i,j,1))", "at most"),
    ("matrix(2,2,i,j,1)", "not a matrix"), ("det(3)", "write det")])
def test_refusals(kzero, text, words):
    assert words in kzero.refuses("eval", text)


@pytest.mark.parametrize("text, latex", [
    ("hyper([1,1],[2],1/2)", r"{}_{2}F_{1}\left(1,1;2;\frac{1}{2}\right)"),
    ("hyp0f1(1,2)", r"{}_{0}F_{1}\left(-;1;2\right)"), ("zeta(2,3)", r"\zeta(2,3)"),
    ("Psi(1,2)", r"\psi^{(1)}(2)"), ("clausen(2,1)", r"\operatorname{Cl}_{2}(1)"),
    ("EllipticK(2)", "K(m = 2^{2})"), ("I_0(2)*K1(3)", r"I_{0}(2)\,K_{1}(3)"),
    ("binomial(5,2)", r"\binom{5}{2}"),
    ("sum(l+1,l,1,3)^2", r"\left(\sum_{l=1}^{3} \left(l + 1\right)\right)^{2}"),
    ("prod(k=1,3,k)*pi", r"\left(\prod_{k=1}^{3} k\right)\,\pi"),
    ("integral(K0(t),t,0,inf)", r"\int_{0}^{\infty} K_{0}(t)\,dt"),
    ("det(matrix(2,2,i,j,i^j))", r"\det\left(i^{j}\right)_{1 \le i \le 2,\ 1 \le j \le 2}"),
    ("det([[1,2],[3,4]])", r"\det\begin{pmatrix}1 & 2 \\ 3 & 4\end{pmatrix}")])
def test_latex(kzero, text, latex):
    assert latex + " &= " in kzero("eval", text, "--format", "latex")


@pytest.mark.parametrize("text", ["hyper([g-4,1],[-5],1/2)", "hyper([g-4,5,5],[1,1],1)",
                                  "hyper([1,1,1],[],g-2)", "binomial(-3,g+i*(g-2))"])
def test_a_whole_number_in_disguise_is_no_proof_of_a_pole(kzero, text):
    two = "(gamma(1/3)*gamma(2/3)*sqrt(3)/pi)"
    result = kzero.run("eval", text.replace("g", two), "--max-digits", 60)
    assert result.returncode == 3 and "no finite enclosure" in result.stderr
