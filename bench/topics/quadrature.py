"""The general quadrature, beside Pari's intnum"""
from harness import Bench, duration

INTEGRALS = [("t/sinh(t)", "inf", "[oo,1]"), ("log(cos(t))", "pi/2", "Pi/2"),
             ("t*sin(t)/(1+cos(t)^2)", "pi", "Pi"), ("exp(-2*cosh(t))", "10", "10")]


def run(bench: Bench) -> None:
    for integrand, end, pari_end in INTEGRALS:
        short, long = (bench.kzero("integrate", integrand, "--to", end, "--digits", digits).seconds
                       for digits in (30, 1000))
        pari = bench.gp(f"intnum(t=0,{pari_end},{integrand})", 1000).seconds
        bench.report(f"{integrand} from 0 to {end}, at 30 and 1,000 digits",
                     f"{duration(short)}; {duration(long)}, and Pari's intnum {duration(pari)}")
