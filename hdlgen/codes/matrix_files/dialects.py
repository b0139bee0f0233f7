"""Telling equations from tables, and spelling them as Verilog. Lines keep their numbers."""

import re

from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
_FOREIGN_COMMENT = re.compile(
    r"^[ \t]*(?:[#%](?![(\d])|--).*|(?<=;)[ \t]*(?:--|#|%).*|[ \t](?:--|#)[ \t][^;\n]*$", re.MULTILINE
)
_KEYWORD = re.compile(
    r"\b(?:assign|always\w*|end(?:module|function)|module|function|input|output|wire|reg|logic|for|if|begin"
    r"|package|localparam|parameter|generate|genvar|integer|initial|case|typedef)\b"
)
_OPERATOR = re.compile(r"[\^&\u2295]|\bxn?or(?:_reduce)?\b|[\w\])] ?\+ ?[A-Za-z]\w*(?:\d|\[)", re.IGNORECASE)
_EQUATION = re.compile(r"[ \t]*(?:assign\s+)?[A-Za-z_]\w*[ \t]*(?:\[[^\]\n]*\]|\(\d+\))?[ \t]*[<:^]?=(?!=)")
_BITS = re.compile(r"^(?:[^=\n^]*[:=])?[^\w\n]*(?:[A-Za-z]\w*[,;\t ]+)?(?:[01][^\w\n]*){4,}$", re.MULTILINE)
_VHDL_TOKEN = re.compile(
    r"(?P<space>\s+)|(?P<base>[xb]?)\"(?P<digits>[0-9a-f_]+)\"|'(?P<bit>[01])'"
    r"|(?P<word>[a-z]\w*)(?:[ \t]*[(\[](?P<high>\d+)(?: +downto +(?P<low>\d+))?[)\]])?|(?P<mark>[<:]?=|[();])"
)
_HEX = re.compile(r"\b0[xX]([0-9a-fA-F_]+)[uUlL]*\b")
_C_TERM = re.compile(
    r"\w*parity\w*\((?P<word>\w+) *& *0x(?P<mask>[0-9a-f]+)[ul]*(?:, *false)?\) *<< *(?P<row>\d+)",
    re.IGNORECASE,
)
_C_FRAME = re.compile(
    r"\s*(?P<head>[\w ]+\([\w ]+\)\s*\{\s*)?"
    r"(?:return\s*(?:@|\(@\))(?:\s*\|\s*(?:@|\(@\)))*\s*;"
    r"|(?:[\w ]+= *0 *;\s*)?(?P<sum>\w+) *\|= *@;(?:\s*(?P=sum) *\|= *@;)*(?:\s*return +(?P=sum);)?)"
    r"(?(head)\s*\})\s*"
)
_VHDL_WORDS = {"xor": "^", "xnor": "~^", "not": "~", "and": "&", "or": "|", "xor_reduce": "^"}


def holds_equations(text: str) -> bool:
    """A formula in the title of a table does not count."""
    code = re.sub(r"[#%](?![ \t]*[(\d]).*", "", _FOREIGN_COMMENT.sub("", _COMMENT.sub("", text)))
    if not _OPERATOR.search(code):
        return False
    if _C_TERM.search(code):
        return True
    if ";" in code and re.search(
        r"^\s*(?:assign|always\w*)\b|\bend(?:module|function)\b", code, re.MULTILINE
    ):
        return True
    equations = [
        line
        for line in re.sub(r"=\s*\n", "=", code).split("\n")
        if _OPERATOR.search(line.partition("=")[2]) and (_EQUATION.match(line) or line.rstrip().endswith(";"))
    ]
    if any(line.rstrip().endswith(";") for line in equations):
        return not _BITS.search(code)
    lines = [line for line in code.split("\n") if line.strip()]
    return (
        bool(equations)
        and (lines[-1] in equations or lines[-1].rstrip().endswith(";"))
        and not _BITS.search(code)
    )


def as_verilog(text: str) -> tuple[str, tuple[str, ...]]:
    """With notes on what was assumed."""
    text = _COMMENT.sub(lambda found: " " + "\n" * found[0].count("\n"), text)
    if found := re.search(r"^\s*(#\s*(?:if|else|elif)\w*)", text, re.MULTILINE):
        line = text.count("\n", 0, found.start(1)) + 1
        raise InputError(f"line {line} has {found[1]}; keep only the branch in use")
    if spelled := _from_c(text):
        return spelled, ("Each parity function is taken as the XOR of its argument's bits.",)
    lines = _FOREIGN_COMMENT.sub("", text).replace("\u2295", "^").replace("\u2019", "'").split("\n")
    for index, each in enumerate(lines):
        if re.search(r"[=;^&`]", each) or _KEYWORD.match(each.strip()):
            break
        if re.search(r"0x|'[hb]|(?:[01][\s,]*){4}$", each) and not re.search(r"[^\W\d]{4}", each):
            raise InputError(f"line {index + 1} has a row above the equations; write all rows alike")
        lines[index] = ""
    if not any(";" in each for each in lines):
        lines = _with_semicolons(lines)
    text = "\n".join(lines)
    if re.search(r"[\w)'\"]\s+xn?or\s|=\s*xor\b|\bxor_reduce\b", text, re.IGNORECASE) and not re.search(
        r"\b(?:assign|endmodule|wire)\b", text
    ):
        return _from_vhdl(text.lower()), ()
    text = _HEX.sub(_sized, text)
    called = set(re.findall(r"\b(\w*parity(?:ll?|\d*))\s*\(", text))
    if not called or re.search(r"\b(?:function|module)\b", text):
        return text, ()
    notes = tuple(f"{name}() is taken as the XOR of its argument's bits." for name in sorted(called))
    return re.sub(rf"\b(?:{'|'.join(called)})(?=\s*\()", " ^", text), notes


def _with_semicolons(lines: list[str]) -> list[str]:
    """Only where every line is an equation, since a statement that lost its end may have lost more."""
    filled = [line for line in lines if line.strip()]
    if all(
        _EQUATION.match(line) and not _KEYWORD.match(line.strip()) and "<=" not in line for line in filled
    ):
        return [f"{line};" if line.strip() else line for line in lines] if len(filled) > 1 else lines
    return lines


def _sized(found: re.Match[str]) -> str:
    return f"{int(found[1].replace('_', '') or '0', 16).bit_length() or 1}'h{found[1]}"


def _from_c(text: str) -> str | None:
    """A function that only ORs together `parity(word & MASK) << ROW`."""
    terms = list(_C_TERM.finditer(text))
    if not terms or "@" in text or not _C_FRAME.fullmatch(_C_TERM.sub("@", _FOREIGN_COMMENT.sub("", text))):
        return None
    lines = [""] * (text.count("\n") + 1)
    for term in terms:
        equation = f"assign check[{term['row']}] = ^({term['word']} & 0x{term['mask']});"
        lines[text.count("\n", 0, term.start())] += _HEX.sub(_sized, equation)
    return "\n".join(lines)


def _from_vhdl(text: str) -> str:
    """Plain assignments only: VHDL lets no two of these operators meet without brackets."""
    pieces, place = [], 0
    while place < len(text):
        token = _VHDL_TOKEN.match(text, place)
        if not token or token["word"] in ("library", "entity", "architecture", "process", "signal", "when"):
            line = text.count("\n", 0, place) + 1
            raise InputError(
                f"line {line} has {shown(text[place:].split()[0])}, and of VHDL only plain assignments are "
                "read; give those alone, or convert the file with ghdl --synth --out=verilog"
            )
        pieces.append(_verilog_token(token))
        place = token.end()
    return "".join(pieces)


def _verilog_token(token: re.Match[str]) -> str:
    if token["digits"]:
        count = len(token["digits"].replace("_", ""))
        return f"{4 * count}'h{token['digits']}" if token["base"] == "x" else f"{count}'b{token['digits']}"
    if token["word"]:
        select = ":".join(filter(None, (token["high"], token["low"])))
        return _VHDL_WORDS.get(token["word"], token["word"]) + f"[{select}]" * bool(select)
    if token["bit"]:
        return f"1'b{token['bit']}"
    return "=" if token[0].endswith("=") else token[0]
