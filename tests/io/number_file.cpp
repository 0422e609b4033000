#include "io/reading/number_file.hpp"

#include "io/reading/claim_file.hpp"
#include "runtime/text.hpp"
#include "support/catch.hpp"

using namespace kzero;
using namespace kzero::detail;

namespace {

/// As "3.14~1e-2" for a number and its uncertainty, or "7" if it is exact.
std::string described(const WrittenReal& x) {
  const Decimal radius = x.uncertainty();
  return x.value.text() + (radius.is_zero() ? "" : "~" + radius.scientific());
}

/// What the reader makes of a file, as "name=value value …". Unnamed values have no "name=".
std::string reading_of(const std::string& bytes) {
  RelationRequest request;
  add_file({"f", bytes}, request);
  std::vector<std::string> entries;
  for (size_t i = 0; i < request.names.size(); ++i) {
    const auto* number = std::get_if<WrittenNumber>(&request.quantities[i]);
    std::string value =
        number != nullptr ? described(number->real) : std::get<std::string>(request.quantities[i]);
    if (number != nullptr && described(number->imag) != "0") value += "&" + described(number->imag);
    const std::string& name = request.names[i];
    const bool unnamed = name == value || name == "x" + std::to_string(i + 1);
    entries.push_back(unnamed ? value : join({name, value}, "="));
  }
  return join(entries, " ");
}

std::vector<Claim> claims_in(const std::string& bytes) {
  std::vector<Claim> all;
  ClaimFile({"f", bytes}, nullptr).for_each_piece([&](const std::vector<Claim>& claims) {
    all.insert(all.end(), claims.begin(), claims.end());
  });
  return all;
}

using ReaderCases = std::vector<std::pair<std::string, std::string>>;

void check_readings(const ReaderCases& cases) {
  for (const auto& [text, expected] : cases) {
    CAPTURE(text);
    CHECK(reading_of(text) == expected);
  }
}

}  // namespace

TEST_CASE("every spelling of one number is read alike") {
  for (const char* text : {"-0.0123456789",
                           "-.0123456789",
                           "-1.23456789e-2",
                           "-1.23456789E-02",
                           "-1.23456789 E-2",
                           "-1.23456789D-002",
                           "-0.123456789-001",
                           "-1.23456789Q-2",
                           "-1.23456789`9.*^-2",
                           "-0.0123456789``10",
                           "-1.23456789`*^-2",
                           "-1.2345\\\n6789e-\\\n  2",
                           "−0.01234 56789…",
                           "–0.012 345 678 9",
                           "-0.01234\u200956789",
                           "-0.01234\\,56789\\ldots",
                           "-0,0123456789",
                           "-1.23456789 × 10⁻²",
                           "-1.23456789·10^(-2)",
                           "-1.23456789 \\times 10^{-2}",
                           "-1.23456789 x 10−2",
                           "-1.23456789...e-2",
                           "-123456789e-10",
                           "\"-0.0123456789\"",
                           "'-0.0123456789",
                           "=\"-0.0123456789\"",
                           "mpf('-0.0123456789')",
                           "－０．０１２３４５６７８９",
                           "[-0.0123456789 +/- 1e-10]",
                           "-0.0123456789 ± 1e-10",
                           "-0.0123456789(1)",
                           "-0.0123456789  # remark",
                           "(* a\nremark *) -0.0123456789;"}) {
    CAPTURE(text);
    CHECK(reading_of(text) == "-0.0123456789~1e-10");
  }
}

TEST_CASE("a number is known as far as it was written") {
  check_readings({{"12\n-3\n1/3\n2*pi", "12 -3 1/3 2*pi"},
                  {"1.\n1.000\n1e3\n0.00\n0.E-38", "1~1e0 1.000~1e-3 1e3~1e3 0~1e-2 0~1e-38"},
                  {"1.5`6", "1.50000~1e-5"},
                  {"1.23456789`4.2", "1.23456789~1e-3"},
                  {"0.12345678901234567`", "0.12345678901234567~1e-15"},
                  {"[+/- 3e-9]", "0~3e-9"},
                  {"1.5 - 2.5*i\n2.5 I\n(1 + 2j)", "1.5~1e-1&-2.5~1e-1 0&2.5~1e-1 1&2"},
                  {"(0 +/- 1e-9) - (1.5 +/- 2e-1)*i", "0~1e-9&-1.5~2e-1"}});
}

TEST_CASE("lists, names, titles and tables") {
  const std::string plain = "1.25~1e-2 2.5~1e-1 1";
  const std::string named = "a=1.25~1e-2 c(5,1)=2.5~1e-1 one=1";
  check_readings(
      {{"%1 = [1.25, 2.5, 1]~", plain},
       {"v := [1.25,\n 2.5,\n 1]:", plain},
       {"Out[3]= {1.25, 2.5, 1}", plain},
       {"\\\\ remark\n{[1.25, \\\\ a\n2.5; 1]}", plain},
       {"(1.25, 2.5, 1)", plain},
       {"[\"1.25\", \"2.5\", 1,]", plain},
       {"[1.25 2.5\n 1]", plain},
       {"1.25 2.5 1", plain},
       {"1: 1.25\n2: 2.5\n3: 1", plain},
       {"1.25;2.5;1", plain},
       {"=\"1.25 \"\n' 2.5\n\" 1\"", plain},
       {R"({"values": [{"value": "1.25 "}, {"value": " 2.5"}, {"value": "1"}]})", plain},
       {"```text\n1.25\n2.5\n1\n```", plain},
       {"1.25, 2.5,\n1", plain},
       {"Table 3.1\n-----\n1.25\r\r2.5\r\n\r\nExact values, n = 6\n1\n\x1a", plain},
       {"a = 1.25,\nc(5,1) := 2.5;\none: 1", named},
       {"Constant,Wert\na,1.25\nc(5,1),2.5\n,\none,1", named},
       {"sep=;\nMy moments;\nName;Value\na;1,25\n\"c(5,1)\";2,5\none;1", named},
       {"value\tremark\tname\n1.25\t\ta\n2.5\tx\tc(5,1)\n1\t\tone", named},
       {"| name | value |\n|---|---|\n| a | 1.25 |\n| c(5,1) | 2.5 |\n| one | 1 |", named},
       {"pi 3.14\nc(5,1)  2.5\none 1", "pi=3.14~1e-2 c(5,1)=2.5~1e-1 one=1"},
       {"k,n,value,radius\n1,5,12345,5e-1\n3,5,0,1e-9", "value(5,1)=12345~5e-1 value(5,3)=0~1e-9"},
       {"n  k  C(n,k)\n4  1  0.70", "C(4,1)=0.70~1e-2"},
       {"# correctly rounded to 3 significant digits\nc(6,0) = 810\n1", "c(6,0)=810~5e-1 1"},
       {R"({"values": [{"imag": "2", "name": "z", "value": "1.5", "radius": "5e-2"}]})",
        "z=1.5~5e-2&2"}});
}

TEST_CASE("encodings") {
  const std::u32string text = U"Résumé 𝜋 of values\r\n−1.25…\r\n";
  const auto encoded = [](const auto& units, size_t size, bool big_endian) {
    std::string bytes;
    for (const char32_t unit : units) {
      for (size_t i = 0; i < size; ++i)
        bytes += static_cast<char>(unit >> 8 * (big_endian ? size - 1 - i : i));
    }
    return bytes;
  };
  const std::u16string narrow = u"Résumé 𝜋 of values\r\n−1.25…\r\n";
  for (const bool big_endian : {false, true}) {
    check_readings({{encoded(U"\ufeff" + text, 4, big_endian), "-1.25~1e-2"},
                    {encoded(u"\ufeff" + narrow, 2, big_endian), "-1.25~1e-2"},
                    {encoded(narrow, 2, big_endian), "-1.25~1e-2"}});
  }
  check_readings({{"\ufeff-1.25", "-1.25~1e-2"},
                  {"R\xe9sum\xe9\n\x96"
                   "1.25\x85\xa0",
                   "-1.25~1e-2"}});
}

TEST_CASE("what is broken or ambiguous is refused at its line and column") {
  const std::string wide = "1." + std::string(60, '2');
  const ReaderCases cases{
      {"1.5\n0.094l885", "line 2, column 6: 'l' does not belong"},
      {"1.5\nO.0948857", "line 2, column 2"},
      {"1.5\n−0.0\\\n  94O", "line 3, column 5: 'O'"},
      {"1.5\nNaN", "line 2, column 1: 'NaN' is not a number"},
      {"NaN\n1.5", "line 1, column 1"},
      {"1.5\nzetaa(3)", "line 2, column 1: unknown name"},
      {"1.5\nx = zeta(3", "line 2, column 11"},
      {"1.5\n- 2.500000", "line 2, column 1: this could be a sign or a bullet"},
      {"a 1.5\nb 2.500000", "line 1, column 1: this could be a title or a named number"},
      {"1.5\n2.5e", "line 2, column 4"},
      {"1.5\n2.5.3", "line 2, column 4"},
      {"1.5\n2.5-3", "line 2, column 4"},
      {"1.5\n12.5%", "line 2, column 5"},
      {"1.5\n1e999999999999999999999", "beyond 10^17"},
      {"x = 1.5 × 102", "column 13: if this is an exponent"},
      {"x = 1.2345678*pi", "column 6: a decimal inside an expression"},
      {"x = 1.23456 7890 12345", "column 18"},
      {"a;1,234\nb;2", "line 1, column 4: this comma could mark thousands"},
      {"a;1,2345678\nb;1.234", "line 2, column 4"},
      {"1.5 2.5\n3.5 4.5", "line 1, column 5: a second number"},
      {"3.14159 1\n2.71828 2", "line 1, column 9: a second number"},
      {"1,25\n2,5", "line 1, column 3: a second number"},
      {wide + "\n33333333\n1.5", "line 2, column 1: if these digits continue"},
      {"n = 6\n1.5", "line 1, column 1: this could be a heading"},
      {"[1.5, 2.5\n", "line 1, column 1: this bracket is never closed"},
      {"[1.5,, 2.5]", "column 6: a value is missing"},
      {"[[5, 1, 2.5], [5, 3, 0.07]]", "column 2: a list of lists"},
      {"1.5\n2.5\\\n", "ends after a backslash"},
      {"1.5e-1 \\\n2", "could end this exponent"},
      {"1.5 (* open\n2.5", "a comment is still open"},
      {"a;1.5\nc(5,1);\n", "line 2, column 1: this row has a name and no value"},
      {"name\tvalue\na\t#VALUE!", "line 2, column 3"},
      {"name,value\na,1,5", "line 2, column 5: this row has more cells"},
      {"name,value,value\na,1,5", "line 1, column 12: two columns"},
      {"n,k,value,radius\n5,1,2.49", "line 2, column 9: the row ends"},
      {"n,k,value\n5,02-Jan,2.49", "line 2, column 6"},
      {"a = b = 1.5", "column 7: a second '='"},
      {"{\"values\": [\n{\"value\": 1.5}]}",
       "line 2, column 2: \"value\" must be a decimal in quotes"},
      {"{\"values\": [\n{\"value\": \"1.5x\"}]}", "line 2, column 15: 'x'"},
      {"{\"values\": [\n{\"value\": \"1.5\"}", "line 2, column 17: the JSON is broken"},
      {"PK\x03\x04", "column 3: this is not text"},
      {"# nothing\n", "no number was found"},
      {"", "no number was found"}};
  for (const auto& [text, message] : cases) {
    CAPTURE(text);
    CHECK_THROWS_WITH(reading_of(text), says(message));
  }
}

TEST_CASE("a claim needs a name that can be computed") {
  CHECK_THROWS_WITH(claims_in("pi = 3.14\n2.5"), says("line 2, column 1: this value has no name"));
  CHECK_THROWS_WITH(claims_in("\n pi*tau = 3.14"), says("line 2, column 5: unknown name"));
  CHECK_THROWS_WITH(read_claim("pi <= 4"), says("only equations"));
  CHECK_THROWS_WITH(claims_in("pi zetaa(3) = 7 pi"), says("column 4: unknown name"));
  CHECK(ClaimFile({"f", "Pi and e\npi & 3.14 \\\\"}, nullptr).titles_remark() ==
        "f: line 1 was taken for a title");
  CHECK(read_claim("3.14 ≈ pi").subject == "pi");
  CHECK(claims_in("My values\n\npi = 3.14").at(0).line == 3);
}

TEST_CASE("what only looks like a vector is refused by name") {
  const std::string pair = "1.0517997902646\n1.2020569031595\n";
  const ReaderCases cases{
      {"3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5", "column 1: these look like the digits"},
      {"pi\n3\n1\n4\n1\n5\n9\n2\n6\n5\n3", "line 2, column 1: these look like the digits"},
      {"# A000796\n1 3\n2 1\n3 4", "line 2, column 1: this looks like an OEIS b-file"},
      {"-1\t7\n0\t3", "b-file"},
      {"100\n2\n" + pair, "line 2, column 1: this could be a header that counts the values"},
      {"3\n1\n" + pair, "line 1, column 1: this could be a header that counts the values"},
      {"14\n" + pair, "counts the digits"},
      {"dim = 2\n" + pair, "this could be a heading"},
      {"WorkingPrecision = 50\n" + pair, "this could be a heading"},
      {"name,value\na,1.5\nb,2.5\nTotal,4.0", "line 4, column 1: 'Total' looks like a summary"},
      {pair + "SUM: 2.2538566934241", "'SUM' looks like a summary"},
      {"1.0000 3.1416", "column 8: this could be two numbers, or one complex value"},
      {"0 -3.1416", "one complex value"},
      {"1.0000 0 +/- 1e-900", "one complex value"},
      {"quotients := [3, 7, 15]:", "continued fraction"},
      {"7/3 = [2; 3]", "continued fraction"},
      {"{moments = [\n[\"pi\", 3.14]\n]}", "a list of lists"}};
  for (const auto& [text, message] : cases) {
    CAPTURE(text);
    CHECK_THROWS_WITH(reading_of(text), says(message));
  }
  check_readings({{"1\n1.5", "1 1.5~1e-1"},
                  {"7\n1.5\n2.5", "7 1.5~1e-1 2.5~1e-1"},
                  {"[2,\n1.5,\n2.5]", "2 1.5~1e-1 2.5~1e-1"},
                  {"1.5, 2.5", "1.5~1e-1 2.5~1e-1"},
                  {"sum = 1.5\npi", "sum=1.5~1e-1 pi"},
                  {"from mpmath import mp\nmp.dps = 30\nv = [1.5, 2]", "1.5~1e-1 2"},
                  {"Digits := 30:\nv := [1.5, 2]:", "1.5~1e-1 2"}});
}

TEST_CASE("a heading in the other columns' letters names each row") {
  check_readings({{"n Delta(n,1)\n2 0.52...", "Delta(2,1)=0.52~1e-2"},
                  {"B(3,s);s\n1,0000000;0,5", "B(3,0.5)=1.0000000~1e-7"},
                  {"k,n,\"C(k,n)\"\n4,1,0.70", "C(4,1)=0.70~1e-2"},
                  {"n\tk\tc(n,2*k+1)/k\n4\t1+1\t0.5", "c(4,2*(1+1)+1)/(1+1)=0.5~1e-1"},
                  {"n k C\n4 1 0.70", "C(4,1)=0.70~1e-2"}});
  CHECK_THROWS_WITH(reading_of("n B(n,1) Delta(n,1)\n2 0.76 0.52"), says("a second column"));
}

TEST_CASE("broken JSON is told by its cause") {
  const ReaderCases cases{
      {R"({"values": [{"value": "1.5"},]})", "column 30: the JSON is broken: remove the comma"},
      {R"({"values": [{"value": "1.5"} {"value": "2"}]})", "a comma is missing"},
      {R"({'values': [{'value': '1.5'}]})",
       "column 2: the JSON is broken: a key or a string needs"},
      {R"({values: []})", "double quotes"},
      {R"({"digits": 3, "values" []})", "a colon is missing"},
      {R"({"values": [{"value": NaN}]})", "no JSON value"},
      {R"({"values": [{"value": "1.5"}}})", "does not match"},
      {R"({"values": [{"value": "1.5)", "cut short"},
      {R"({"form)", "cut short"},
      {R"({"values": [{"name": "\q"}]})", "a bad escape"},
      {R"({"values": []} {"values": []})", "text follows its end"},
      {R"([{"value": "1.5"}])", "no list of \"values\""},
      {R"({"values": ["1.5"]})", "has no \"value\""}};
  for (const auto& [text, message] : cases) {
    CAPTURE(text);
    CHECK_THROWS_WITH(reading_of(text), says(message));
  }
}

TEST_CASE("a claim may end a sentence, but may not hide in one") {
  CHECK(std::get<std::string>(read_claim("zeta(2) = pi^2/(2*3).").value) == "pi^2/(2*3)");
  for (const std::string line :
       {"c(5,1) is about 2.4967", "we found that Δ(2, 1) is near a half", "pi is roughly 3.15",
        "the constant zeta(3) is 1.3", "and C_4 should be 0.71"}) {
    CAPTURE(line);
    CHECK_THROWS_WITH(claims_in(line + "\ne = 2.718"), says("no claim that can be checked"));
  }
  CHECK(claims_in("Values of c(5,k) for Table 3.1\n# c(5,1) is 2\ne = 2.718").size() == 1);
}

TEST_CASE("a long file comes in pieces, which split no list, comment or row") {
  constexpr long rows = 16384;
  const auto repeated = [](const std::string& row, long count) {
    std::string text;
    for (long i = 0; i < count; ++i) text += row;
    return text;
  };
  const std::string head =
      "# correctly rounded to 3 significant digits\r\n" + repeated("\r\n", rows - 3);
  for (const std::string middle :
       {"e = 2.72 (*\n\n*)\n", "e = 2.\\\n7\\\n2\n", "[e = 2.72\n\n]\n"}) {
    std::vector<size_t> sizes;
    ClaimFile({"f", head + middle + "pi = 3.1"}, nullptr).for_each_piece([&](const auto& claims) {
      sizes.push_back(claims.size());
      CHECK(claims.at(0).promised == (claims[0].subject == "pi" ? 3 : 0));
      CHECK(claims[0].line == (claims[0].subject == "pi" ? rows + 2 : rows - 1));
    });
    CHECK(sizes == std::vector<size_t>{1, 1});
  }
  const std::string row = "{\n\"name\": \"pi\",\n\"value\": \"3.14\"\n\n\n\n}";
  CHECK(claims_in("{\"values\": [" + repeated(row + ",\n", 3000) + row + "]}").size() == 3001);
  CHECK_THROWS_WITH(claims_in("name,value\n" + repeated("\n", rows) + "pi,3,14"),
                    says("line 16386, column 6: this row has more cells"));
}
