"""Random codecs, printed in random styles and port shapes. Nothing here comes from hdlgen."""

from random import Random

FAULTS = {
    "wrong constant": "clean words",
    "missing term": "clean words",
    "swapped outputs": "clean words",
    "one clean word": "clean words",
    "wrong bit corrected": "correctable errors",
    "bit not corrected": "correctable errors",
    "undefined correction": "correctable errors",
    "one damaged word": "correctable errors",
    "missed flag": "detectable errors",
    "corrects too much": "beyond the promise",
}
"""With the worst kind of word that each concerns."""


def joined(bits):
    return "{" + ", ".join(reversed(bits)) + "}"


class Codec:
    """The canonical word is {check, data}. `order` gives its bit at each place of the stored word."""

    def __init__(self, seed, k=None, r=None):
        self.random = random = Random(seed)
        self.k = k = k or random.randint(5, 24)
        self.r = r = r or next(r for r in range(4, 17) if 1 << r - 1 > k + r) + random.randint(0, 1)
        self.n = k + r
        odd = [column for column in range(1 << r) if column.bit_count() % 2 and column.bit_count() > 1]
        while True:
            self.columns = random.sample(odd, k) + [1 << row for row in range(r)]
            self.masks = [sum((self.columns[j] >> row & 1) << j for j in range(k)) for row in range(r)]
            if len(set(self.masks)) == r and all(mask.bit_count() > 1 for mask in self.masks):
                break
        self.unused = next(
            column for column in range(1 << r) if column.bit_count() % 2 and column not in self.columns
        )
        self.invert = random.choice([0, random.getrandbits(r)])
        self.address = random.choice([[], [], [3, 6, 9]])
        self.order = random.choice([list(range(self.n)), [*range(k, self.n), *range(k)], None])
        self.order = self.order or random.sample(range(self.n), self.n)
        choices = {
            "encoder": ["packed", "split", "checks", "redundant"],
            "inputs": ["packed", "split", "syndrome"],
            "parity": ["masks", "ifs", "chains", "nands"],
            "corrector": ["compare", "case", "ifs", "indexed", "mux", "shift"],
            "flags": ["parity", "else if", "listed"],
            "flag ports": ["packed", "split", "active low", "with the data"],
            "extra": ["none", "syndrome", "checks", "valid"],
            "enable": ["none", "high", "low"],
        }
        self.style = {name: random.choice(options) for name, options in choices.items()}
        self.victim = random.randrange(k - 1)
        self.rare_data = random.getrandbits(k)
        if self.style["inputs"] == "syndrome":
            self.style["extra"] = self.style["extra"].replace("checks", "none")

    def checks(self, data, address=0):
        checks = sum((data & mask).bit_count() % 2 << row for row, mask in enumerate(self.masks))
        for index, pattern in enumerate(self.address):
            checks ^= pattern * (address >> index & 1)
        return checks ^ self.invert

    def stored(self, data, address=0):
        word = self.checks(data, address) << self.k | data
        if self.style["encoder"] in ("split", "checks"):
            return word
        return sum((word >> bit & 1) << place for place, bit in enumerate(self.order))

    def faults(self):
        needs_checks = ("wrong constant", "missing term") * (self.style["inputs"] == "syndrome")
        return [fault for fault in FAULTS if fault not in needs_checks]

    def _parities(self, fault=None):
        """Drives c from d."""
        k, r, masks = self.k, self.r, list(self.masks)
        if fault == "missing term":
            masks[0] &= masks[0] - 1
        terms = [[f"d[{j}]" for j in range(k) if mask >> j & 1] for mask in masks]
        columns = [sum((mask >> j & 1) << row for row, mask in enumerate(masks)) for j in range(k)]
        lines = [f"logic [{r - 1}:0] p;"]
        match self.style["parity"]:
            case "masks":
                lines += [f"assign p[{row}] = ^(d & {k}'h{mask:x});" for row, mask in enumerate(masks)]
            case "chains":
                lines += [f"assign p[{row}] = {' ^ '.join(bits)};" for row, bits in enumerate(terms)]
            case "ifs":
                steps = "".join(f" if (d[{j}]) p = p ^ {r}'d{column};" for j, column in enumerate(columns))
                lines.append(f"always @* begin p = 0;{steps} end")
            case "nands":
                lines.append("function x(input a, b); x = ~(~(a & ~(a & b)) & ~(b & ~(a & b))); endfunction")
                for row, bits in enumerate(terms):
                    nested = "x(" * (len(bits) - 1) + bits[0] + "".join(f", {bit})" for bit in bits[1:])
                    lines.append(f"assign p[{row}] = {nested};")
        marks = "".join(f" ^ (addr[{i}] ? {r}'d{each} : {r}'d0)" for i, each in enumerate(self.address))
        return [
            *lines,
            f"wire [{r - 1}:0] c = p ^ {r}'d{self.invert ^ 3 * (fault == 'wrong constant')}{marks};",
        ]

    def encoder(self, name):
        k, r, n = self.k, self.r, self.n
        word = joined([f"d[{bit}]" if bit < k else f"c[{bit - k}]" for bit in self.order])
        outputs = {
            "packed": {"q": (n, word)},
            "split": {"y": (r, "c"), "z": (k, "d")},
            "checks": {"y": (r, "c")},
            "redundant": {"y": (r, "c"), "q": (n, word), "z": (k, "d")},
        }[self.style["encoder"]]
        return self._module(name, {"d": k} | self._address_port(), outputs, self._parities())

    def _address_port(self):
        return {"addr": len(self.address)} if self.address else {}

    def decoder(self, name, fault=None):
        inputs, lines = self._syndrome(fault)
        enable = {"none": "1'b1", "high": "go", "low": "~halt"}[self.style["enable"]]
        inputs |= {port: 1 for port in ("go", "halt") if port in enable}
        lines += self._corrector(fault) + self._flags(fault)
        data = [f"t[{j}]" for j in range(self.k)]
        if fault == "swapped outputs":
            data[self.victim : self.victim + 2] = data[self.victim + 1], data[self.victim]
        if fault in ("one clean word", "one damaged word"):
            syndrome = self.columns[self.victim] * (fault == "one damaged word")
            data[0] += f" ^ (d == {self.k}'d{self.rare_data} && s == {syndrome})"
        outputs = {"o": (self.k, f"{enable} ? {joined(data)} : d")}
        one, two = f"{enable} & single", f"{enable} & double"
        outputs |= {
            "packed": {"e": (2, f"{{{two}, {one}}}")},
            "split": {"e1": (1, one), "e2": (1, two)},
            "active low": {"e1": (1, f"~({one})"), "e2": (1, f"~({two})")},
            "with the data": {"o": (self.k + 2, f"{{{two}, {one}, {outputs['o'][1]}}}")},
        }[self.style["flag ports"]]
        outputs |= {
            "none": {},
            "syndrome": {"f": (self.r, "s")},
            "checks": {"f": (self.r, f"t[{self.n - 1}:{self.k}]")},
            "valid": {"f": (1, "v")},
        }[self.style["extra"]]
        inputs |= {"v": 1} if self.style["extra"] == "valid" else {}
        self.decoder_ports = inputs, {port: width for port, (width, _) in outputs.items()}
        return self._module(name, inputs, outputs, lines)

    def _syndrome(self, fault):
        """Drives d, the received word u, and the syndrome s."""
        k, r, n = self.k, self.r, self.n
        if self.style["inputs"] == "syndrome":
            return {"s": r, "d": k}, [f"wire [{n - 1}:0] u = d;"]
        inputs, word = {"b": r, "a": k}, "{b, a}"
        if self.style["inputs"] == "packed":
            inputs, word = {"w": n}, joined([f"w[{self.order.index(bit)}]" for bit in range(n)])
        lines = [
            f"wire [{n - 1}:0] u = {word};",
            f"wire [{k - 1}:0] d = u[{k - 1}:0];",
            *self._parities(fault),
        ]
        return inputs | self._address_port(), [*lines, f"wire [{r - 1}:0] s = c ^ u[{n - 1}:{k}];"]

    def _corrector(self, fault):
        """Drives t, the corrected word."""
        n, flips = self.n, {column: bit for bit, column in enumerate(self.columns)}
        if fault == "wrong bit corrected":
            flips[self.columns[self.victim]] += 1
        elif fault == "bit not corrected":
            del flips[self.columns[self.victim]]
        elif fault == "corrects too much":
            flips[self.unused] = self.victim
        pairs = list(flips.items())
        hits = joined(
            ["|{1'b0" + "".join(f", s == {s}" for s, b in pairs if b == bit) + "}" for bit in range(n)]
        )
        place = "case (s)" + "".join(f" {s}: i = {bit};" for s, bit in pairs) + f" default: i = {n}; endcase"
        body = {
            "compare": f"t = u ^ {hits};",
            "mux": f"t = ^s ? u ^ {hits} : u;",
            "case": "case (s)"
            + "".join(f" {s}: t = u ^ {n}'d{1 << bit};" for s, bit in pairs)
            + " default: t = u; endcase",
            "ifs": "t = u; " + " else ".join(f"if (s == {s}) t[{bit}] = !u[{bit}];" for s, bit in pairs),
            "indexed": f"{place} t = u; t[i] = ~u[i];",
            "shift": f"{place} t = u ^ {n}'d1 << i;",
        }[self.style["corrector"]]
        if fault == "undefined correction":
            body += f" if (s == {self.columns[self.victim]}) t[0] = 1'bx;"
        return [f"logic [{n - 1}:0] t;", f"logic [{n.bit_length() - 1}:0] i;", f"always @* begin {body} end"]

    def _flags(self, fault):
        listed = ", ".join(map(str, self.columns))
        body = {
            "parity": "single = ^s; double = |s & ~^s;",
            "else if": "if (s == 0) {double, single} = 0; "
            "else if (^s) {double, single} = 1; else {double, single} = 2;",
            "listed": f"case (s) {listed}: single = 1; default: single = 0; endcase double = s && !single;",
        }[self.style["flags"]]
        if fault == "missed flag":
            body += f" if (s == {self.columns[self.victim] ^ self.columns[-1]}) double = 0;"
        return ["logic single, double;", f"always @* begin {body} end"]

    def _module(self, name, inputs, outputs, lines):
        ports = [f"input [{width - 1}:0] {port}" for port, width in inputs.items()]
        ports += [f"output [{width - 1}:0] {port}" for port, (width, _) in outputs.items()]
        drives = [f"assign {port} = {value};" for port, (_, value) in outputs.items()]
        return "\n".join([f"module {name} ({', '.join(ports)});", *lines, *drives, "endmodule\n"])
