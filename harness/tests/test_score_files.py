"""`milne score` reads a file as people save it, or names the line and the cause."""
import gzip
import json
from pathlib import Path

import pytest
from support import milne, refusal

# At albedo 0 the solution is the free term, 1, so that each error is known by eye.
PROBLEM = ("--albedo", 0, "--thickness", 2)
ROWS = [("0.0", "1.125"), ("0.001", "1.0625"), ("0.5", "1.25"), ("1.5", "0.875"), ("2.0", "1.0")]


def table(pattern="{},{}\n", rows=ROWS):
    return "".join(pattern.format(*row) for row in rows)


CLEAN = "tau,Q\n" + table()
SPACED = table("  {:>8} {:>8}\n")
FORTRAN = """\
  0.0000D+00  1.1250D+00
  1.0000-100  1.0625E+000
  5.0000d-01  0.1250D+01
  1.5000Q+00  .87500
  2.          +1.0
"""


def save(content):
    Path("t.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    return "t.txt"


def score(content, *flags):
    return json.loads(milne("score", save(content), *PROBLEM, "--format", "json", *flags).stdout)


def assert_same_as_clean(result):
    assert (result["points"], result["worst_depth"]) == (5, 0.5)
    assert (result["error"]["max"], result["error"]["surface"]) == (0.25, 0.125)


FORMS = {
    "clean": CLEAN,
    "no header": table(),
    "no last line end": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "runs of tabs": "Q\ttau\n" + table("{1}\t\t{0}\n"),
    "tabs and spaces": "0.0\t1.125\n0.001  1.0625\n0.5\t\t1.25\n1.5 \t0.875\n2.0 1.0\n",
    "aligned": "     tau        Q\n" + SPACED,
    "spaces after commas": CLEAN.replace(",", ", "),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": table("{}\t{}\n").replace(".", ","),
    "spaces and decimal commas": SPACED.replace(".", ","),
    "quoted": '"tau","Q"\n' + table('"{}","{}"\n'),
    "quoted decimal commas": table('"{}"|"{}"\n').replace(".", ",").replace("|", ","),
    "quoted text": "note,tau,Q\n" + table('"say ""a, 1, 2"" # 3",{},{}\n'),
    "row names of R": '"Q" "tau"\n' + "".join(f'"{i}" {q} {t}\n'
                                              for i, (t, q) in enumerate(ROWS, 1)),
    "index of pandas": ",tau,Q\n" + "".join(f"{i},{t},{q}\n" for i, (t, q) in enumerate(ROWS)),
    "markdown": "```\n| Q | τ |\n|:--|--:|\n" + table("| {1} | {0} |\n") + "```\n",
    "separator line of Excel": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing separators": "tau,Q,\n" + table("{},{},\n") + ",,\n,,\n",
    "capitals": "Q,TAU\n" + table("{1},{0}\n"),
    "names with units": "Q(tau) [erg cm-2]  Optical Depth\n" + table("{1} {0}\n"),
    "names as words": "n  Source Function  optical depth\n" + table("7 {1} {0}\n"),
    "header in a comment": "# made by a script\n# i Q tau\n# ---\n" + table("7 {1} {0}\n"),
    "header with other separators": "% Q, tau\n" + table("{1} {0}\n"),
    "row of units": "Q,tau\nerg,-\n" + table("{1},{0}\n"),
    "unknown names": "x,y\n" + table(),
    "one known name": "mine,depth\n" + table("{1},{0}\n"),
    "geometric depth too": "depth,tau,Q\n" + table("900,{},{}\n"),
    "titles": "Run 3 of 12, albedo = 0.5, b = 2\n*** Results ***\n\n tau Q\n ====\n" + SPACED,
    "titles without a header": "Q versus tau\nalbedo 0.5 thickness 2\n2024-01-05\n" + SPACED,
    "a comment like a header": "# Q values\n" + SPACED,
    "a banner": "**********\n* Model A *\n**********\n" + SPACED,
    "parameters above the header": "5 0.0 2.0\ntau Q\n" + SPACED,
    "a long log above": "iterating\n" * 5000 + CLEAN,
    "count of rows": "    5\n" + SPACED,
    "comments": "! a\n" + table("{},{}  # 1, 2\n% 3,4\n\n   \n#5,6\n"),
    "header on every page": table("\ftau Q\n-----\n{} {}\n"),
    "failures in other columns": "tau,order,Q,rest\n" + table("{},NaN,{},********\n"),
    "an empty first cell": "tau,order,Q\n0.0,,1.125\n" + table("{},2,{}\n", ROWS[1:]),
    "remarks": "tau Q status\n" + table("{} {} ok\n", ROWS[:3]) + table("{} {} so so\n", ROWS[3:]),
    "fortran": FORTRAN,
    "any order": table(rows=[ROWS[i] for i in (3, 0, 4, 2, 1)]),
    "crlf": CLEAN.replace("\n", "\r\n") + "\x1a",
    "cr": CLEAN.replace("\n", "\r"),
    "no-break spaces and minus": SPACED.replace(" ", "\u00a0").replace("0.001", "1e\u22123"),
    "byte-order mark": table().encode("utf-8-sig"),
    "utf-16": ("Q\tτ\r\n" + table("{1}\t{0}\r\n")).encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "a blank for the sign of an exponent": "".join(
        f"{t} {float(q) / 10:.7f}E 01\n" for t, q in ROWS),
    "tecplot": 'TITLE = "a"\nVARIABLES = "Q"\n"tau"\nZONE T="run 1"\n I=5, J=1, K=1\n'
               " DATAPACKING=POINT\n" + table("{1} {0}\n"),
    "tecplot on one line": 'Variables="J", "tau", "Q"\nZONE I=5, F=POINT\n' + table("9 {} {}\n"),
    "ipac": "\\made = 'today'\n|     Q|   tau|\n|double|double|\n|   erg|      |\n"
            "|  null|  null|\n" + table(" {1:>6} {0:>6}\n"),
    "gnuplot's table": '# Curve 0 of 1, 5 points\n# Curve title: "Q"\n# x y type\n'
                       + table(" {}  {}  i\n"),
    "printed by pandas": "        Q    tau\n" + "".join(
        f"{i}  {q:>6}  {t:>5}\n" for i, (t, q) in enumerate(ROWS)),
    "octave's variables": "# name: n\n# type: scalar\n5\n\n# name: Q\n# type: matrix\n# rows: 5\n"
                          "# columns: 1\n" + table(" {1}\n") + "\n# name: tau\n# type: matrix\n"
                          "# rows: 1\n# columns: 5\n" + table(" {0}") + "\n",
    "octave's matrix": "# name: A\n# type: matrix\n# rows: 5\n# columns: 2\n" + SPACED,
    "latex": "\\begin{table}\n\\caption{Run 3}\n\\begin{tabular}{rr}\n\\toprule\n"
             "$Q$ & $\\tau$ \\\\ \\midrule\n"
             + table("{1} & ${0}$ \\\\\n").replace("0.001", "1 \\times 10^{-3}")
             + "\\bottomrule\n\\end{tabular}\n\\end{table}\n",
    "json rows": json.dumps({"columns": ["Q", "tau"], "index": [0, 1, 2, 3, 4],
                             "data": [[float(q), float(t)] for t, q in ROWS]}, indent=1),
    "json columns": json.dumps({"Q": [q for _, q in ROWS], "tau": [t for t, _ in ROWS]}),
    "printed by python": str([(float(t), float(q)) for t, q in ROWS]),
    "printed by numpy": "[" + table("[{} {}]\n ").strip() + "]\n",
    "names on two lines": "Q Optical\n(erg) Depth\n" + table("{1} {0}\n"),
    "a counter called j": "# j tau phi\n" + "".join(
        f"{i} {t} {q}\n" for i, (t, q) in enumerate(ROWS, 1)),
    "the exact values too": "tau,Q(exact),Q\n" + table("{},1.0,{}\n"),
    "code page": ("Résultats à 20 °C\n" + CLEAN).encode("cp1252"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_scores_as_the_clean_file(form):
    assert_same_as_clean(score(FORMS[form]))


def test_standard_input_is_read():
    assert_same_as_clean(json.loads(milne("score", "-", *PROBLEM, "--format", "json",
                                          input=CLEAN).stdout))


@pytest.mark.parametrize("depth, value", [("3", "1"), ("t", "MINE"), ("t", "1")])
def test_columns_are_chosen_by_name_or_number(depth, value):
    text = "mine,T,t,Q\n" + table("{1},5000,{0},7\n")
    assert_same_as_clean(score(text, "--depth-column", depth, "--value-column", value))


def test_the_quantity_chooses_among_named_columns():
    assert_same_as_clean(score("tau,Q,S,J\n" + table("{},7,{},8\n"), "--quantity", "S"))


@pytest.mark.parametrize("header", ["", "tau Q\n"])
@pytest.mark.parametrize("place", [0, 2, 5])
@pytest.mark.parametrize("row, cause", [
    ("0.7 ********", "Fortran"), ("******** 1.0", "Fortran"), ("****************", "Fortran"),
    ("0.7 NaN", "not a finite"), ("nan -nan", "not a finite"), ("0.7 -Infinity", "not a finite"),
    ("0.7 1e999", "too large"), ("0.7 #DIV/0!", "missing"), ("#N/A 1.0", "missing"),
    ("0.7", "cut off"), ("0.7 1.0E-", "cut off"), ("0.7E+00-1.0E+00", "cut off"),
    ("0.7,1.0", "cut off"), ("0.7 oops", "not a number"), ("0.7x 1.0", "not a number"),
    ("0.7 1 000.5", "3 cells"), ('0.7 "1.0', "quote"),
    ("2.5 1.0", "outside the slab"), ("-0.1 1.0", "outside the slab"),
    ("0,7 1,0", "decimal mark")])
def test_a_broken_row_is_refused_by_its_line_wherever_it_stands(header, place, row, cause):
    lines = SPACED.splitlines()
    lines.insert(place, row)
    message = refusal("score", save(header + "\n".join(lines) + "\n"), *PROBLEM)
    assert f"t.txt: line {place + 1 + bool(header)}: " in message and cause in message


BROKEN = {
    "empty": ("", "no rows: it is empty"),
    "only comments": ("# tau Q\n", "no rows: it holds only comments"),
    "only a header": ("tau,Q\n", "no rows: line 1 is 'tau,Q'"),
    "one column": ("tau\n0.5\n1.5\n", "line 2 is '0.5', and a row needs 2 numbers"),
    "an empty cell": (CLEAN.replace("1.25", ""), "line 4: column 2 ('Q') is empty"),
    "an empty first value": (table().replace("1.125", ""), "line 1: column 2 is empty"),
    "a footer": (CLEAN + "Total,5.3\n", "line 7: column 1 ('tau') is 'Total'"),
    "a total": ("n,tau,Q\n" + table("a,{},{}\n") + "Total,1.9,5.3\n", "line 7: 'Total' seems"),
    "a word in the first row": ("about " + table(), "line 1: column 1 is 'about 0.0'"),
    "a title or a header": ("Q results\n" + SPACED, "line 1: is this a title"),
    "a second table": (CLEAN + "tau,S\n" + table(), "line 7: 'tau' seems to start a table"),
    "two rows of stars": ("Model A\n******\n******\n" + SPACED, "line 2: the row is '******'"),
    "only stars": ("tau Q\n***** *****\n", "line 2: the row is '***** *****'"),
    "a cut-off number": ("0.00 1.1250\n0.50 1.2500\n2.00 1.0", "line 3: the file ends in '1.0'"),
    "a cut-off exponent": ("0 1.12E+00\n1 1.25E+00\n2 8.75E-0", "line 3: the file ends in"),
    "three nameless columns": (table("{},{},3\n"), "line 1: it is not clear which of column 1, "),
    "two candidates": ("tau,Q,q\n" + table("{},{},3\n"), "line 1: any of column 2 ('Q'), column 3"),
    "no known value": ("tau,a,b\n" + table("{},{},3\n"), "give --value-column"),
    "a header that is too long": ("tau Q S\n" + SPACED, "line 1: the header has 3 names"),
    "commas for both": (CLEAN.replace(".", ","), "if commas also mark decimals"),
    "thousands or decimals": ("0\t1,125\n1\t2,250\n", "line 1: the comma in '1,125' may mark"),
    "thousands": ('0.5,"1,125.5"\n1.5,2.5\n', "line 1: column 2 is '1,125.5'"),
    "logarithms": ("log10(tau),Q\n" + table(), "line 1: column 1 ('log10(tau)') seems to hold log"),
    "an exact column": ("tau,S_ALI,S(exact)\n" + table("{},{},1\n"), "give --value-column"),
    "an exact column alone": ("tau,analytic\n" + table(), "seems to hold reference values"),
    "exact on the next line": ("tau S_1 Q\n- (mine) (exact)\n" + table("{} {} 1\n"), "not clear"),
    "a heat flux": ("tau S q\n" + table("{} {} 0.1\n"), "any of column 2 ('S'), column 3 ('q')"),
    "two fluxes": ("tau flux_up flux_down\n" + table("{} {} 0.1\n"), "any of column 2"),
    "a flux of no known kind": ("tau,heat flux\n" + table(), "seems to hold a flux"),
    "cosines": ("mu,Q\n0.5,1\n1,1\n", "seems to hold direction cosines"),
    "angles": ("theta,I\n0.5,1.5\n1,1.5\n", "seems to hold angles"),
    "intensities at depths": ("tau,intensity\n0.5,1.5\n1,1.5\n", "I needs direction cosines"),
    "lengths": ("z_km,Q\n" + table(), "seems to hold lengths"),
    "depths in metres": ("depth [m],Q\n" + table(), "seems to hold lengths"),
    "natural logarithms": ("ln(tau),Q\n" + table(), "natural logarithms"),
    "just a counter": ("i,Q\n1,1.5\n2,1.5\n", "not clear"),
    "just errors": ("tau,error\n" + table(), "seems to hold errors"),
    "a block of J": ("# tau S\n" + SPACED + "\n\n# tau J\n" + SPACED, "line 9: '# tau J' seems"),
    "a block called J": ("# S\n" + SPACED + "# J\n" + SPACED, "line 7: '# J' seems"),
    "a table on its side": ("tau,0,0.5\nQ,1.0,1.5\n", "lie on its side"),
    "tecplot in blocks": ('VARIABLES = "tau" "Q"\nZONE F=BLOCK\n0 0.5\n1 1\n', "line 2: the zone"),
    "numpy's ellipsis": ("[[0 1.5]\n ...\n [2 1.5]]", "line 2: '...' stands among"),
    "json records": ('{"rows": [{"tau": 0, "Q": 1}]}', "write each row as a list"),
    "json that is cut off": ('{"rows": [[0, 1.5], [1, 1', "a bracket is not closed"),
    "lists of two lengths": ('{"tau": [0, 1, 2], "Q": [1, 1]}', "'Q' has 2 numbers"),
    "matlab": (b"MATLAB 5.0 MAT-file, Platform: posix\0\0\1IM", "a MATLAB MAT-file"),
    "fits": (b"SIMPLE  =                    T".ljust(2880), "a FITS file"),
    "netcdf": (b"CDF\1\0\0\0\5", "a netCDF file"),
    "a long number alone": ("1." + "0" * 1000 + "\n", "line 1: a number is longer than 1000"),
    "long numbers in each row": (f"0 1.{'0' * 1000}\n" * 2, "line 1: column 2 is longer than 1000"),
    "gzip": (gzip.compress(CLEAN.encode()), "compressed with gzip"),
    "binary": (bytes(range(256)), "it is binary"),
    "a long line": (CLEAN + "1 " * 40000, "line 7: it is longer than 65536 bytes"),
    "a long number": (CLEAN + "1,1." + "0" * 1000 + "\n", "line 7: column 2 ('Q') is longer than"),
    "too many lines": ("\n" * 10_000_001, "more than 10000000 lines"),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_an_ambiguous_or_broken_file_is_refused_with_the_cause(fault):
    content, message = BROKEN[fault]
    assert message in refusal("score", save(content), *PROBLEM)


def test_a_file_past_the_size_limit_is_refused_unread():
    with open("huge.csv", "wb") as file:
        file.truncate(513 << 20)
    assert "larger than 512 MiB" in refusal("score", "huge.csv", *PROBLEM)


@pytest.mark.parametrize("flags, message", [
    (["--value-column", "flux"], "no column has that name; the numbers are in column 1 ('tau')"),
    (["--value-column", "3"], "from 1 to 2"),
    (["--value-column", "1", "--depth-column", "tau"], "must differ")])
def test_a_column_that_is_not_there_is_refused(flags, message):
    assert message in refusal("score", save(CLEAN), *PROBLEM, *flags)


@pytest.mark.parametrize("column, error", [("S_ALI", 0.25), ("S(exact)", 0)])
def test_a_chosen_column_holds_the_quantity_that_starts_its_name(column, error):
    result = score("tau,S_ALI,S(exact)\n" + table("{},{},1\n"), "--value-column", column)
    assert (result["quantity"], result["error"]["max"]) == ("S", error)


def test_the_border_of_a_drawn_table_is_no_column():
    text = "| tau | old | new |\n|---|---|---|\n" + table("| {} | 1 | {} |\n")
    assert_same_as_clean(score(text, "--value-column", "3"))


@pytest.mark.parametrize("text", ["0.0 1.0 0.5 1.9 1.0 2.9\n", "0 1 0.5 1.9\n1 2.9 2 3.9\n"])
def test_several_pairs_to_a_line_are_refused_even_with_columns_given(text):
    assert "several pairs" in refusal("score", save(text), *PROBLEM, "--depth-column", 1,
                                      "--value-column", 2)


def test_lines_pick_a_table_out_of_a_log_and_keep_their_numbers():
    log = " Layer Thickness Albedo\n 1 2.0 0.0\n\n Optical Mean\n Depth Intensity\n"
    log += SPACED + "end\n"
    assert "--lines" in refusal("score", save(log), *PROBLEM)
    assert score(log, "--lines", "4-10")["quantity"] == "J"
    result = score(log, "--lines", "6-10")
    assert_same_as_clean(result)
    assert result["worst_line"] == 8


@pytest.mark.parametrize("lines, message", [
    ("3", "FROM-TO"), ("4-2", "the TO of --lines"), ("0-2", "the FROM"), ("9-", "has 6 lines")])
def test_lines_that_are_not_there_are_refused(lines, message):
    assert message in refusal("score", save(CLEAN), *PROBLEM, "--lines", lines)


@pytest.mark.parametrize("form", ["csv", "json", "latex"])
@pytest.mark.parametrize("words", [
    ("Q", "S"), ("flux-up", "--digits", 20), ("J", "--cells"), ("I-bottom",)])
def test_every_table_of_milne_exact_is_read_back(form, words):
    problem = ("--albedo", 0.5, "--thickness", 2)
    save(milne("exact", *words, *problem, "--at", "0,1e-9,0.5,1", "--format", form).stdout)
    result = json.loads(milne("score", "t.txt", *problem, "--format", "json").stdout)
    assert (result["quantity"], result["points"]) == (words[0], 4 - ("--cells" in words))
    assert result["error"]["max"] < 1e-14


def test_a_skipped_line_that_could_be_a_row_is_named():
    notes = score("about 0.7\n" + SPACED)["notes"]
    assert {"kind": "title", "text": "Taken for a title and not scored: line 1."} in notes


def test_a_name_cannot_steer_the_terminal():
    assert "\x1b" not in milne("score", save("tau,\x1b[31mred\n" + table()), *PROBLEM).stdout
