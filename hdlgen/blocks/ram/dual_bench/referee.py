"""When each port must be ready, and when it must not be."""

from collections import Counter
from collections.abc import Sequence

from hdlgen.blocks.common.bench.rig import Rig
from hdlgen.blocks.ram.dual_bench.corners import Corner
from hdlgen.blocks.ram.dual_bench.port import Port, Request
from hdlgen.blocks.ram.dual_bench.scoreboard import Scoreboard
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.timing import latencies, token_tenure


class Referee:
    def __init__(self, rig: Rig, ports: Sequence[Port], board: Scoreboard, counts: Counter[Corner]) -> None:
        self._rig, self._ports, self._board, self._counts = rig, ports, board, counts
        self._guarded, latency = ram_of(rig.design).has("collision-guard"), latencies(rig.design)
        self.handover = 2 * latency.decoded + 20
        """Cycles of the slower clock after which a token that is no longer wanted is back."""
        self.patience = 4 * latency.decoded + 8 + rig.two * 3 * (token_tenure(rig.design) + self.handover)
        """The most for which a request waits."""
        self.awake = self._second_lost = False
        self._token_wanted = 0

    def before_edge(self) -> None:
        rig, second = self._rig, self._ports[1]
        asked = [self._asked(port) for port in self._ports]
        if not self.awake or second.repeating or second.stores(asked[1]):
            self._token_wanted = rig.now
        for port in self._ports:
            if not self.awake or not port.had_room:
                port.waited = 0
            elif port.offer and port.waited * port.clock.period > self.patience * rig.slow:
                raise AssertionError(f"{port.probe.spelt('req_ready_o')} has starved a request")
        loser = None if rig.two else self._loser(*asked)
        for port, request in zip(self._ports, asked, strict=True):
            if request and port.clock in rig.ticking and port.had_room and self._undisturbed(port, request):
                context = "in a collision" if loser else "with nothing in the way"
                port.probe.expect({"req_ready_o": port is not loser}, context)

    def _asked(self, port: Port) -> Request | None:
        return port.taken.request if port.taken and port.clock in self._rig.ticking else port.offer

    def _loser(self, one: Request | None, other: Request | None) -> Port | None:
        first, second = self._ports
        overdue, self._second_lost = self._second_lost, False
        if not (one and other and first.touches(one) and second.touches(other)):
            return None
        if (
            one.addr != other.addr
            or not (one.write or other.write)
            or not (first.had_room and second.had_room)
        ):
            return None
        if first.taken and second.taken:
            raise AssertionError(f"both ports were ready in a collision in word {one.addr:#x}")
        self._counts.update({Corner.FIRST_WINS: bool(first.taken), Corner.SECOND_WINS: bool(second.taken)})
        self._second_lost = bool(first.taken)
        return first if overdue else second

    def _undisturbed(self, port: Port, request: Request) -> bool:
        rig, board = self._rig, self._board
        if not self.awake:
            return False
        if not rig.two:
            # A read shows to the scoreboard only after the encoder's stages, but before its write-back.
            return not board.scrubbing and port.clock.cycle > board.repaired_at + 3
        if not self._guarded or not port.stores(request):
            return not port.repeating
        at_home = rig.now - self._token_wanted > self.handover * rig.slow
        return port is self._ports[0] and at_home and not port.repeating
