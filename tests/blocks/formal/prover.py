"""Runs Yosys and ABC on a harness. Knows nothing of RAMs.

A harness names its checks by wires, at any depth, that have the attribute `keep`:

    lemma_*    never high, by induction over a few cycles
    broken_*   never high, by property-directed reachability (PDR), for any number of cycles
    reached_*  high in some run

Its top module is `harness`, with one clock. Inputs, `anyseq` wires and registers without an initial value
are free.
"""

import re
import subprocess

KINDS = ("lemma", "broken", "reached")
PLAIN, ASSUMING = "read harness.aig", "read helped.aig; fold"
"""Without and with the `assume` statements, which may state only lemmas."""
RUN_CYCLES = 30
"""Enough for a run to show each case and each fault."""
SECONDS = 300
"""For one run of a tool. No answer in that time is an error, and never a pass."""


def yosys(folder, script):
    return _run(folder, "yosys", "-q", "-p", script)


def _run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=SECONDS)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Prover:
    def __init__(self, folder, reading):
        """`reading` is the Yosys script that reads the harness and all below it."""
        self._folder = folder
        checks = " ".join(f"w:*.{kind}_* a:keep %i" for kind in KINDS)
        yosys(
            folder,
            f"{reading}; hierarchy -check -top harness; proc; flatten; check -assert; expose {checks}; "
            "opt_clean -purge; async2sync; dffunmap; setundef -anyseq; techmap; aigmap; "
            "write_aiger -zinit -symbols helped.aig; chformal -remove; "
            "write_aiger -zinit -symbols harness.aig",
        )
        graph = (folder / "harness.aig").read_bytes()
        self._outputs = {int(i): name.decode() for i, name in re.findall(rb"o(\d+) (u_[\w.]+)", graph)}
        assert sorted(self._outputs) == list(range(int(graph.split(maxsplit=5)[4])))

    def prove(self, lemma_cycles):
        """The name of a lemma or a property that is false, or None once all are proved."""
        if false := self._induct(self._named("lemma"), lemma_cycles):
            return false
        properties = self._named("broken")
        vectors = sorted({name for name in properties if properties.count(name) > 1})
        for group in [set(properties) - set(vectors), *([name] for name in vectors)]:
            # Of bits whose logic is the same but for names, `iso` keeps one.
            log = self._abc(
                group, "iso; scleanup; scorr; dc2; pdr -t" if len(group) == 1 else "lcorr; dc2; pdr"
            )
            if false := self._verdict(group, log):
                return false
        return None

    def prove_plainly(self, bounded=(), cycles=0):
        """The same for a harness without lemmas. Checks that end in `bounded` get only `cycles`."""
        short = [name for name in self._named("broken") if name.endswith(bounded)]
        if short and (false := self._refute(short, cycles)):
            return false
        names = [name for name in self._named("broken") if name not in short]
        # Where some are too hard for PDR, so are all the others together.
        groups = [[name] for name in names] if short else [names]
        verdicts = (self._verdict(group, self._abc(group, "scorr; dc2; pdr")) for group in groups)
        return next(filter(None, verdicts), None)

    def prove_by_induction(self, late, cycles):
        """The same for a harness that assumes its lemmas. Checks that end as in `late` need `cycles`."""
        slow = [name for name in self._named("broken") if name.endswith(late)]
        steps = [([name], 2, PLAIN) for name in self._named("lemma")]
        steps += [([name for name in self._named("broken") if name not in slow], 3, ASSUMING)]
        steps += [([name], cycles, ASSUMING) for name in slow]
        return next(filter(None, (self._induct(*step) for step in steps)), None)

    def _induct(self, names, cycles, reading=PLAIN):
        if false := self._refute(names, cycles):
            return false
        log = self._abc(names, f"orpos; dc2; ind -v -F {cycles}", reading)
        if "Networks are equivalent" in log:
            return None
        false = self._refute(names, RUN_CYCLES)
        assert false, (names, log)
        return false

    def _verdict(self, names, log):
        """Of a run of PDR."""
        if found := re.search(r"was asserted in frame (\d+)", log):
            false = self._refute(names, int(found[1]) + 1)
            assert false, log
            return false
        assert "Property proved" in log, log
        return None

    def breaks(self, check):
        """Whether a short run breaks a check whose name ends so. No proof can then succeed."""
        names = [name for name in self._outputs.values() if name.endswith(check)]
        assert names, f"the harness has no {check}"
        return self._refute(names, RUN_CYCLES) is not None

    def unreached(self):
        """The names of the cases that no short run shows."""
        names = self._named("reached")
        log = self._abc(names, f"bmc3 -a -x -F {RUN_CYCLES}")
        return sorted(set(names) - {names[i] for i in _asserted(log)})

    def _refute(self, names, cycles):
        log = self._abc(names, f"dc2; bmc3 -F {cycles}")
        assert _asserted(log) or f"No output asserted in {cycles} frames" in log, log
        in_order = [name for _, name in sorted(self._outputs.items()) if name in names]
        return next((in_order[i] for i in _asserted(log)), None)

    def _named(self, kind):
        names = [name for _, name in sorted(self._outputs.items()) if _kind(name) == kind]
        assert names, f"the harness has no {kind}_* wire"
        return names

    def _abc(self, names, engine, reading=PLAIN):
        """Runs it on these checks alone, and returns its log."""
        others = sorted((i for i, name in self._outputs.items() if name not in names), reverse=True)
        removal = "".join(f"zeropo -N {i}; removepo -N {i}; " for i in others)
        return _run(self._folder, "yosys-abc", "-s", "-c", f"{reading}; {removal}scleanup; {engine}")


def _kind(name):
    return name.rpartition(".")[2].partition("_")[0]


def _asserted(log):
    return [int(i) for i in re.findall(r"Output +(\d+) .*was asserted in frame", log)]
