"""Faults to plant in the generated Verilog. Each replaces what drives one signal, whatever that is."""

import re
from typing import NamedTuple


class Fault(NamedTuple):
    ram: str
    signal: str
    driver: str
    """OLD stands for what drove it."""
    breaks: str
    file: str = "ram"

    def plant(self, path):
        pattern = (
            rf"((?:wire|assign) +(?:\[\d+:0\] +)?{re.escape(self.signal)} =|\b{re.escape(self.signal)} <=)"
        )
        text, count = re.subn(
            pattern + r"(?! \d+'[bdh]0;)([^;]+);",
            lambda match: f"{match[1]} {self.driver.replace('OLD', f'({match[2]})')};",
            path.read_text(),
        )
        assert count == 1, f"{self.signal} has {count} drivers in {path.name}; update the fault"
        path.write_text(text)


FAULTS = {
    "write-back ignores a newer write": Fault("default", "stale1", "1'b0", "broken_kept"),
    "merge onto an uncorrectable word": Fault(
        "default", "rewrite", "OLD; end else if (merge_q1) begin rewrite <= 1'b1", "broken_store_cause"
    ),
    "scrubber revives an uncorrectable word": Fault(
        "direct",
        "rewrite",
        "OLD; end else if (scrub_q1 & decoder_uncorrectable) begin rewrite <= 1'b1",
        "broken_store_cause",
    ),
    "lost response": Fault("default", "queue_push", "OLD & ~answer_corrected", "broken_unanswered"),
    "queue overrun": Fault("direct", "room", "1'b1", "broken_data"),
    "wrong byte lanes": Fault("default", "merge_enables", "{req_be_i[0], req_be_i[1]}", "broken_data"),
    "empty write stores": Fault("direct", "splits_a_granule", "~&req_be_i", "broken_store_cause"),
    "scrubber starves requests": Fault("direct", "scrub_urgent", "scrub_due", "broken_starved"),
    "write reaches the other granule": Fault("bytes", "granules", "2'b11", "broken_kept"),
    "reads starve writes": Fault("axi4lite", "axi_write_first", "1'b0", "writes.broken_unanswered"),
    "abandoned cycle is answered": Fault("wishbone", "wb_ends", "bus_done & wb_asks", "broken_read_flags"),
    "lock does not hold": Fault("wishbone_apart", "csr_lock_locked", "1'b0", "broken_codeword"),
}

WHOLE_FAULTS = {
    "full FIFO takes a word": Fault("fifo", "wr_ready_o", "awake", "broken_overrun", "fifo"),
    "FIFO fetches over a waiting word": Fault(
        "fifo", "fetched", "write_addr != read_addr", "broken_data", "fifo"
    ),
    "FIFO hides a dead word": Fault(
        "fifo_pipelined", "rd_uncorrectable_o", "1'b0", "broken_read_flags", "fifo"
    ),
    "read meets a write": Fault("simple_dual", "rd_blocked", "1'b0", "broken_collision"),
    "writes starve reads": Fault("simple_dual_pipelined", "second_wins", "1'b0", "broken_starved"),
    "write-back undoes the other port's write": Fault(
        "true_dual", "b_stale1", "b_start_store & (b_req_addr_i == b_addr_q1)", "broken_data"
    ),
    "dead word is written back": Fault(
        "true_dual", "a_rewrite", "OLD | a_read_q1 & a_decoder_uncorrectable", "broken_store_cause"
    ),
    "fixed write burst moves on": Fault("axi4", "axi_aw_following", "axi_aw_ahead", "broken_store_cause"),
    "read burst takes the next one's ID": Fault("axi4", "axi_ar_id", "axi_arid_i", "broken_beat"),
    # Wrong data would take these two more trips to the memory than a bounded search can follow.
    "request passes a second read": Fault("stream", "exclusive", "merging", "lemma_kinds"),
    "second read undoes a merge": Fault(
        "stream", "reread_due", "(old_read | old_scrub) & old_corrected", "lemma_kinds"
    ),
    "stream merges onto a dead word": Fault("stream", "merged_due", "old_merge", "broken_store_cause"),
}
