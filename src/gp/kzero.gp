\\ kzero in Pari/GP 2.13 or later: read("kzero.gp"), then ?kzero. docs/gp.md is the manual.
\\ Each function runs the kzero command: the program that KZERO names, or else the one on PATH.
\\ Names that start with kzero__ are private.

\\ Running the command ---------------------------------------------------------------------------

\\ Within single quotes the shell gives a meaning to nothing but the closing quote.
kzero__quote(word) = Str("'", strjoin(strsplit(word, "'"), "'\\''"), "'");

\\ Linux limits each argument to 128 kB, and a whole command line is one argument of `sh -c`.
kzero__shell(line) =
{
  if (#line < 10^5, return(externstr(line)));
  my(path = externstr("mktemp")[1], file = fileopen(path, "w"), quoted = kzero__quote(path));
  filewrite(file, Str("rm -f ", quoted, "; ", line));
  fileclose(file);
  externstr(Str("sh ", quoted));
}

\\ JSON is nearly GP: an object becomes [key, value, key, value, ...]. Strings stay strings.
kzero__json(text, null) =
{
  my(true = 1, false = 0);
  foreach([["{", "["], ["}", "]"], ["\": ", "\", "]], pair,
    text = strjoin(strsplit(text, pair[1]), pair[2]));
  eval(text);
}

kzero__field(object, key, otherwise = 0) =
{
  forstep(i = 1, #object, 2, if (object[i] === key, return(object[i + 1])));
  otherwise;
}

kzero__is_message(line) = my(parts = strsplit(line, "kzero: ")); #parts > 1 && parts[1] == "";

kzero__is_finite_part(note) = #strsplit(note, "finite part") > 1;

\\ The JSON that `kzero command options -- operands` prints. A message becomes an error or a warning.
kzero__run(command, options, operands, null = 0) =
{
  my(program = if (getenv("KZERO"), getenv("KZERO"), "kzero"));
  my(words = concat([[program, command, "--quiet", "--format=json"], options, ["--"], operands]));
  my(line = strjoin(apply(kzero__quote, words), " "));
  my(lines = kzero__shell(Str(line, " 2>&1 </dev/null; s=$?; echo; echo $s")));
  my(status = lines[#lines], text = strjoin(lines[1..-2], "\n"));
  if (status == "0",
    foreach(select(kzero__is_message, lines), message, warning(message));
    return(kzero__json(strjoin([x | x <- lines[1..-2], !kzero__is_message(x)]), null)));
  if (status == "127", error("kzero was not found; put it on PATH, or name it in KZERO"));
  my(parts = strsplit(text, "kzero: "));
  error(if (#parts > 1, Str("kzero: ", strjoin(parts[2..#parts], "kzero: ")),
                        Str("kzero ended with status ", status, ": ", text)));
}

\\ From GP's numbers to text ---------------------------------------------------------------------

\\ A real is written with all but `doubted` of its digits, whatever the output format is.
kzero__text(x, doubted = 0) =
{
  my(kind = type(x));
  if (kind == "t_STR", return(x));
  if (kind == "t_INT" || kind == "t_FRAC", return(Str(x)));
  if (kind == "t_INFINITY", return(if (x > 0, "inf", "-inf")));
  if (kind == "t_REAL" && !x, return(if (doubted, Str("0 +/- 1e", kzero__decade(x)), "0")));
  if (kind == "t_REAL",
    return(strjoin(strsplit(strprintf("%.*e", precision(x) - 1 - doubted, x), " "))));
  if (kind != "t_COMPLEX", error("kzero: expected a number or a string, not a ", kind));
  if (doubted, x *= if (precision(x) < oo, precision(1., precision(x)), 1));
  Str("(", kzero__text(real(x), doubted), ") + (", kzero__text(imag(x), doubted), ")*i");
}

\\ A power of ten above the inexact zero x.
kzero__decade(x) = ceil((exponent(x) + 1) * log(2) / log(10));

kzero__list(x) = if (setsearch(["t_COL", "t_LIST", "t_VEC", "t_VECSMALL"], type(x)), Vec(x), [x]);

kzero__range(values) =
{
  my(first = values[1], last = values[#values]);
  if (#values > 1 && type(first) == "t_INT" && values === vector(#values, i, first + i - 1),
    Str(first, "..", last),
    strjoin(apply(kzero__text, values), ","));
}

\\ One option for each of a family's parameters, which `known` lists as [family, names].
kzero__options(known, family, texts) =
{
  my(found = [entry[2] | entry <- known, entry[1] === family]);
  if (!#found, error("kzero: the family must be one of ", [entry[1] | entry <- known]));
  my(names = Vec(found[1]));
  if (#names != #texts, error("kzero: give one argument for each of ", strjoin(names, ", ")));
  vector(#names, i, Str("--", names[i], "=", texts[i]));
}

\\ The option, unless its value is "".
kzero__optional(name, x) = if (x === "", [], [Str("--", name, "=", kzero__text(x))]);

\\ Enough to fill the words that GP gives a real at its current precision, and a few more.
kzero__digits() = Str("--digits=", precision(1.) + 5);

\\ From the command's text to GP's numbers -------------------------------------------------------

kzero__real(centre, radius) =
{
  if (centre == "0", if (radius == "0", return(0));
    return(eval(Str("0.e", eval(strsplit(radius, "e")[2]) + 1))));
  my(bits = bitprecision(1.), x = bitprecision(eval(centre) * 1., bits));
  if (radius != "0" && exponent(eval(radius)) > exponent(x) - bits,
    warning("kzero: a value is known only to within ", radius));
  x;
}

kzero__value(object) =
{
  my(x = kzero__real(kzero__field(object, "value"), kzero__field(object, "radius")));
  my(y = kzero__field(object, "imag"));
  if (kzero__is_finite_part(kzero__field(object, "note", "")),
    warning("kzero: ", kzero__field(object, "name"), " is taken as a finite part, since ",
            "convergence is not proved"));
  if (y === 0, x, x + I * kzero__real(y, kzero__field(object, "imag_radius")));
}

\\ Rows [arguments..., value] from the output of a table over these axes.
kzero__rows(axes, output) =
{
  my(values = kzero__field(output, "values"), rows = List());
  if (#values != vecprod(apply(length, axes)),
    error("kzero: a string must be one number; write a range as a vector, such as [1..8]"));
  forvec(place = [[1, #axis] | axis <- axes],
    listput(rows, concat(vector(#axes, i, axes[i][place[i]]), [kzero__value(values[#rows + 1])])));
  Vec(rows);
}

kzero__exact(x) = if (type(x) == "t_STR", eval(x), apply(kzero__exact, x));

\\ The functions ---------------------------------------------------------------------------------

\\ GP would take a missing argument for 0.
kzero__missing(name) = error(Str("kzero: the argument ", name, " is missing"));

kzero_table(family = kzero__missing("family"), ranges[..]) =
{
  my(axes = apply(kzero__list, ranges));
  if (vecprod(apply(length, axes)) == 0, return([]));
  my(known = [["c", "nk"], ["C", "nk"], ["V", "nab"], ["IKM", "abk"], ["B", "ns"], ["Delta", "ns"]]);
  my(options = kzero__options(known, family, apply(kzero__range, axes)));
  kzero__rows(axes, kzero__run("table", concat(options, [kzero__digits()]), [family]));
}

kzero__moment(family, arguments) =
{
  my(row = call(kzero_table, [family, [kzero__text(x) | x <- arguments]])[1]);
  row[#row];
}

kzero_c(n = kzero__missing("n"), k = kzero__missing("k")) = kzero__moment("c", [n, k]);
kzero_C(n = kzero__missing("n"), k = kzero__missing("k")) = kzero__moment("C", [n, k]);
kzero_V(n = kzero__missing("n"), a = kzero__missing("a"), b = kzero__missing("b")) =
  kzero__moment("V", [n, a, b]);
kzero_IKM(a = kzero__missing("a"), b = kzero__missing("b"), k = kzero__missing("k")) =
  kzero__moment("IKM", [a, b, k]);
kzero_B(n = kzero__missing("n"), s = kzero__missing("s")) = kzero__moment("B", [n, s]);
kzero_Delta(n = kzero__missing("n"), s = kzero__missing("s")) = kzero__moment("Delta", [n, s]);

kzero_eval(expressions = kzero__missing("expressions")) =
{
  my(list = kzero__list(expressions));
  if (!#list, return([]));
  my(output = kzero__run("eval", [kzero__digits()], apply(kzero__text, list)));
  my(values = apply(kzero__value, kzero__field(output, "values")));
  if (list === [expressions], values[1], values);
}

kzero_integrals(integrand = kzero__missing("integrand"), parameters = kzero__missing("parameters"),\
                from = "", to = "", continued = 0) =
{
  foreach(kzero__list(parameters), pair, if (type(pair) != "t_VEC" || #pair != 2,
    error("kzero: give the parameters as pairs [name, range], as in [[\"k\", [1..8]]]")));
  my(axes = [kzero__list(pair[2]) | pair <- parameters]);
  if (vecprod(apply(length, axes)) == 0, return([]));
  my(ranges = vector(#axes, i, Str("--for=", parameters[i][1], "=", kzero__range(axes[i]))));
  my(options = concat([[kzero__digits()], ranges, kzero__optional("from", from),
                       kzero__optional("to", to), if (continued, ["--continued"], [])]));
  kzero__rows(axes, kzero__run("integrate", options, [kzero__text(integrand)]));
}

kzero_integrate(integrand = kzero__missing("integrand"), from = "", to = "", continued = 0) =
  kzero_integrals(integrand, [], from, to, continued)[1][1];

kzero_recurrence(family = kzero__missing("family"), parameters[..]) =
{
  my(known = [["c", "n"], ["C", "n"], ["V", "ab"], ["IKM", "ab"], ["B", "n"], ["Delta", "n"]]);
  foreach(parameters, x, if (type(x) != "t_INT", error("kzero: parameters must be integers")));
  my(output = kzero__run("recurrence", kzero__options(known, family, parameters), [family]));
  [[kzero__field(term, "shift"), Polrev(kzero__exact(kzero__field(term, "polynomial")), 'k)]
   | term <- kzero__field(kzero__field(output, "recurrences")[1], "terms")];
}

kzero_reduce(expression = kzero__missing("expression"), constants = 0) =
{
  my(output = kzero__run("reduce", if (constants, ["--constants"], []), [kzero__text(expression)]));
  [[kzero__exact(kzero__field(term, "coefficient")), kzero__field(term, "basis")]
   | term <- kzero__field(kzero__field(output, "reductions")[1], "terms")];
}

kzero__polynomial(p) = if (type(p) == "t_POL", Str(subst(p, variable(p), 'm)), p);

kzero_fraction(a = kzero__missing("a"), b = kzero__missing("b"), limit = "", a0 = "", b1 = "") =
  [kzero__polynomial(a), kzero__polynomial(b), limit, a0, b1];

\\ The objects of the convergents that the option `chosen` asks for. A null becomes [].
kzero__convergents(fraction, chosen) =
{
  my(named = type(fraction) == "t_STR", parts = if (named, [], kzero__list(fraction)));
  if ((!named && !setsearch([1, 2, 5], #parts)) || #[x | x <- parts, type(x) == "t_POL"],
    error("kzero: a fraction is a name, n, [n, k] or kzero_fraction(a, b)"));
  my(names = if (#parts == 5, ["a", "b", "limit", "a0", "b1"], ["n", "k"]));
  my(options = vector(#parts, i, kzero__optional(names[i], parts[i])));
  my(output = kzero__run("cf", concat(concat(options, [[chosen]])), if (named, [fraction], []), []));
  kzero__field(output, "convergents");
}

kzero__ratio(row) =
{
  my(q = kzero__exact(kzero__field(row, "q")));
  if (q, kzero__exact(kzero__field(row, "p")) / q, oo);
}

kzero_cf(fraction = kzero__missing("fraction"), terms = 20) =
  apply(kzero__ratio, kzero__convergents(fraction, Str("--terms=", kzero__text(terms))));

\\ An error whose rounding is undecided is left out, as the other measures are.
kzero__error(text) = if (text === [] || #strsplit(text, "+/-") > 1, [], eval(text));

kzero_study(fraction = kzero__missing("fraction"), terms = 20) =
{
  my(indices = kzero__list(terms), measures = ["digits", "rate", "q_digits", "q_rate", "delta"]);
  if (!#indices, return([]));
  my(chosen = Str(if (indices === [terms], "--terms=", "--index="), kzero__range(indices)));
  [concat([kzero__field(row, "index"), kzero__ratio(row), kzero__error(kzero__field(row, "error"))],
          [kzero__field(row, name) | name <- measures])
   | row <- kzero__convergents(fraction, chosen)];
}

\\ A real that fills its precision stands for a constant, which the dots say. 3.25 is exact.
kzero__expanded(x) =
{
  my(text = kzero__text(x));
  if (type(x) != "t_REAL" || !x || #strsplit(text, "00000000e") > 1, text,
    Str(kzero__text(x, 2), "..."));
}

kzero_quotients(expression = kzero__missing("expression"), terms = 20) =
{
  my(options = [Str("--regular=", kzero__expanded(expression)),
                Str("--terms=", kzero__text(terms))]);
  kzero__exact(kzero__field(kzero__run("cf", options, []), "quotients"));
}

kzero_relation(numbers = kzero__missing("numbers")) =
{
  my(output = kzero__run("relation", [Str("--digits=", getlocalprec())],
                         [kzero__text(x, 2) | x <- kzero__list(numbers)]));
  my(bound = kzero__field(output, "norm_bound", kzero__field(output, "further_norm_bound", "oo")));
  foreach(select(kzero__is_finite_part, kzero__field(output, "notes")), note,
    warning("kzero: ", note));
  [kzero__field(output, "status"),
   [kzero__exact(kzero__field(found, "coefficients"))
    | found <- kzero__field(output, "relations", [])],
   eval(bound)];
}

{
addhelp(kzero, Str("Bessel moments at the current precision. Values: kzero_c, kzero_C, kzero_V, ",
  "kzero_IKM, kzero_B, kzero_Delta, kzero_eval, kzero_table, kzero_integrate, kzero_integrals. ",
  "Exact results: kzero_recurrence, kzero_reduce. Continued fractions: kzero_cf, kzero_study, ",
  "kzero_fraction, kzero_quotients. Integer relations: kzero_relation."));
addhelp(kzero_c, "kzero_c(n,k): the integral of t^k K0(t)^n over t > 0.");
addhelp(kzero_C, "kzero_C(n,k): 2^n c(n,k)/(n! k!).");
addhelp(kzero_V, "kzero_V(n,a,b): the integral of x^(2n+1) K0(x)^a (x K0'(x))^b over x > 0.");
addhelp(kzero_IKM, "kzero_IKM(a,b,k): the integral of t^k I0(t)^a K0(t)^b over t > 0.");
addhelp(kzero_B, "kzero_B(n,s): the mean of |x|^s for x in the unit n-cube.");
addhelp(kzero_Delta, "kzero_Delta(n,s): the mean of |x-y|^s for x and y in the unit n-cube.");
addhelp(kzero_eval, Str("kzero_eval(s): the value of an expression such as \"c(5,1)/pi^2\", or ",
  "the values of a vector of them."));
addhelp(kzero_table, Str("kzero_table(family,range,...): rows [arguments..., value], as in ",
  "kzero_table(\"c\", 5, [0..20]). Each range is a number or a vector."));
addhelp(kzero_integrate, Str("kzero_integrate(s,{from=0},{to=oo},{continued=0}): the integral of ",
  "a string such as \"t*J0(t)^5\"; with continued, continued in the power of t if it diverges."));
addhelp(kzero_integrals, Str("kzero_integrals(s,parameters,{from=0},{to=oo},{continued=0}): rows ",
  "[arguments..., value], as in kzero_integrals(\"t^k*K0(t)\", [[\"k\", [0..9]]])."));
addhelp(kzero_recurrence, Str("kzero_recurrence(family,n) or kzero_recurrence(\"V\",a,b): pairs ",
  "[j, p] such that the sum of p(k) x(k+j) is 0."));
addhelp(kzero_reduce, Str("kzero_reduce(s,{constants=0}): the moments in the string s, as pairs ",
  "[coefficient, initial moment]; with constants, closed forms where they are known."));
addhelp(kzero_cf, Str("kzero_cf(f,{terms=20}): the convergents of the fraction \"L3\" or ",
  "\"zeta3\", of that derived from the recurrence for n or [n,k], or of a kzero_fraction."));
addhelp(kzero_fraction, Str("kzero_fraction(a,b,{limit},{a0},{b1}): a(0) + b(1)/(a(1) + ...) for ",
  "polynomials a and b, with a string for its limit, and a0 and b1 for a(0) and b(1)."));
addhelp(kzero_study, Str("kzero_study(f,{terms=20}): rows [index, convergent, error, digits, rate, ",
  "q_digits, q_rate, delta] for a fraction as in kzero_cf; terms may be a vector of indices. ",
  "Without a limit the errors are estimates."));
addhelp(kzero_quotients, Str("kzero_quotients(s,{terms=20}): the proved partial quotients of s; ",
  "fewer than asked for if s is a real whose digits run out."));
addhelp(kzero_relation, Str("kzero_relation(v): [status, relations, bound] for a vector of numbers ",
  "and expressions. Any further relation has Euclidean norm at least the bound."));
}
