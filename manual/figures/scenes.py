"""The stimulus, the signals and the notes of each waveform."""

import hdlgen
from manual.figures.burst import DEAD_DEVICE, LAYOUT, device_bits
from manual.figures.simulation import Stimulus
from manual.figures.subject import Subject, hsiao
from manual.figures.waveform import Note, Scene, bit, word

_SRAM = """
reg [21:0] words [0:15];
always @(posedge clk_i) begin
  if (dut.sram_req_o && dut.sram_write_o) words[dut.sram_addr_o] <= dut.sram_wdata_o;
  sram_rdata_i <= dut.sram_req_o && !dut.sram_write_o ? words[dut.sram_addr_o] : 22'bx;
end
"""

_DRAM = """  // always ready, and returns a word two cycles after it takes the read
reg [639:0] words [0:15], fetched;
reg due = 0;
always @(posedge clk_i) begin
  if (dut.mem_req_valid_o && dut.mem_req_write_o) words[dut.mem_req_addr_o] <= dut.mem_req_wdata_o;
  due <= dut.mem_req_valid_o && !dut.mem_req_write_o;
  fetched <= words[dut.mem_req_addr_o];
  mem_rsp_valid_i <= due;
  mem_rsp_rdata_i <= fetched;
end
"""


def _read(address: int, port: str = "") -> dict[str, int]:
    return {f"{port}req_valid_i": 1, f"{port}req_addr_i": address}


def _write(address: int, data: int, port: str = "", **more: int) -> dict[str, int]:
    return _read(address, port) | {f"{port}req_write_i": 1, f"{port}req_wdata_i": data} | more


def _stored(data: int, flips: int = 0) -> dict[str, int]:
    return {"valid_i": 1, "code_i": hdlgen.hsiao(8).encode(data) ^ flips}


def _push(data: int, flips: int = 0) -> dict[str, int]:
    return {"wr_valid_i": 1, "wr_data_i": data, "wr_inject_i": flips}


PIPELINE_STALL = Scene(
    "A decoder with two registers, and a stall",
    hsiao(8, register="syndrome,output", stall=True),
    Stimulus(
        9,
        {
            0: _stored(0x11),
            1: _stored(0x22, flips=0x04),
            2: _stored(0x33),
            3: _stored(0x44) | {"stall_i": 1},
            4: _stored(0x44),
        },
    ),
    [
        [bit("valid_i"), word("code_i[7:0]", "valid_i"), bit("stall_i")],
        [bit("valid_o"), word("data_o", "valid_o"), bit("corrected_o")],
    ],
    [
        Note(
            1,
            "The word 22 arrives with one wrong bit, which makes it 26.",
            {"valid_i": 1, "code_i[7:0]": 0x26},
        ),
        Note(
            3,
            "A stall: the input is not taken, and the corrected word stays for another cycle.",
            {"stall_i": 1, "data_o": 0x22, "corrected_o": 1},
        ),
        Note(
            6, "The word that waited comes out two cycles after it was taken.", {"valid_o": 1, "data_o": 0x44}
        ),
    ],
)

_RAM = hsiao(16, depth=16, storage="external")
_REQUEST = [
    bit("req_valid_i"),
    bit("req_ready_o"),
    bit("req_write_i"),
    word("req_wdata_i", "req_valid_i", "req_write_i"),
]
_ACCESS = [
    bit("sram_req_o"),
    bit("sram_write_o", "sram_req_o"),
    word("sram_wdata_o[15:0]", "sram_req_o", "sram_write_o"),
]
_RESPONSE = [bit("rsp_valid_o"), word("rsp_rdata_o", "rsp_valid_o")]

RAM_READ = Scene(
    "A write, a clean read and a corrected read of one word",
    _RAM,
    Stimulus(
        9,
        {0: _write(5, 0xCAFE, req_be_i=0b11), 2: _read(5), 5: _read(5)},
        idle={"rsp_ready_i": 1},
        memory=_SRAM,
        memory_drives=["sram_rdata_i"],
        upsets={5: "words[5] = words[5] ^ 1;"},
    ),
    [_REQUEST, [*_ACCESS, word("sram_rdata_i[15:0]")], [*_RESPONSE, bit("rsp_corrected_o")]],
    [
        Note(
            2,
            "The write is answered, two cycles after it was taken. A read of that word starts.",
            {"rsp_valid_o": 1, "sram_req_o": 1, "sram_write_o": 0},
        ),
        Note(
            4,
            "The read is answered. Then a bit flips in the storage, and the word is read again.",
            {"rsp_rdata_o": 0xCAFE, "rsp_corrected_o": 0},
        ),
        Note(
            7,
            "The data is corrected and flagged. Writing it back takes one cycle from the port.",
            {
                "rsp_rdata_o": 0xCAFE,
                "rsp_corrected_o": 1,
                "sram_write_o": 1,
                "sram_wdata_o[15:0]": 0xCAFE,
                "req_ready_o": 0,
            },
        ),
    ],
)

READ_MODIFY_WRITE = Scene(
    "A write of one byte, by read-modify-write",
    _RAM,
    Stimulus(
        9,
        {0: _write(5, 0xCAFE, req_be_i=0b11), 2: _write(5, 0x0042, req_be_i=0b01)}
        | dict.fromkeys((3, 4, 5), _read(5)),
        idle={"rsp_ready_i": 1},
        memory=_SRAM,
        memory_drives=["sram_rdata_i"],
    ),
    [[*_REQUEST, word("req_be_i", "req_valid_i", "req_write_i")], _ACCESS, _RESPONSE],
    [
        Note(
            2,
            "A write of the low byte is taken, and the RAM reads the old word.",
            {"req_be_i": 1, "sram_req_o": 1, "sram_write_o": 0},
        ),
        Note(
            4,
            "The merged word is stored with new check bits, and the write is answered.",
            {"sram_wdata_o[15:0]": 0xCA42, "sram_write_o": 1, "rsp_valid_o": 1, "req_ready_o": 0},
        ),
        Note(
            7,
            "A read, which had to wait until cycle 5, returns the merged word.",
            {"rsp_valid_o": 1, "rsp_rdata_o": 0xCA42},
        ),
    ],
)

TWO_PORTS_COLLISION = Scene(
    "A write and a read of one word in one cycle",
    hsiao(8, depth=16, ports="true-dual"),
    Stimulus(
        9,
        {
            0: _write(5, 0x11, "a_"),
            2: _write(6, 0x22, "a_") | _read(5, "b_"),
            4: _write(5, 0x33, "a_") | _read(5, "b_"),
            5: _read(5, "b_"),
        },
        idle={"a_rsp_ready_i": 1, "b_rsp_ready_i": 1},
    ),
    [
        [
            bit("a_req_valid_i"),
            bit("a_req_ready_o"),
            bit("a_req_write_i"),
            word("a_req_addr_i", "a_req_valid_i"),
            word("a_req_wdata_i", "a_req_valid_i"),
        ],
        [
            bit("b_req_valid_i"),
            bit("b_req_ready_o"),
            bit("b_req_write_i"),
            word("b_req_addr_i", "b_req_valid_i"),
            bit("b_rsp_valid_o"),
            word("b_rsp_rdata_o", "b_rsp_valid_o"),
        ],
    ],
    [
        Note(
            2,
            "The ports ask for different words, and both are taken.",
            {"a_req_ready_o": 1, "b_req_ready_o": 1},
        ),
        Note(
            4,
            "Both ask for word 5. The write on port a is taken, and the read on port b waits.",
            {"a_req_ready_o": 1, "b_req_ready_o": 0},
        ),
        Note(
            7,
            "The read, which was taken in cycle 5, returns the new data.",
            {"b_rsp_valid_o": 1, "b_rsp_rdata_o": 0x33},
        ),
    ],
)

_POP = {"rd_ready_i": 1}

FIFO_TIMING = Scene(
    "A FIFO of four words fills and empties",
    hsiao(8, block="fifo", depth=4, add="inject,levels"),
    Stimulus(
        12,
        {0: _push(0x11), 1: _push(0x22, flips=0x04), 2: _push(0x33), 3: _push(0x44), 4: _push(0x55)}
        | dict.fromkeys((5, 6), _push(0x55) | _POP)
        | dict.fromkeys(range(7, 12), _POP),
    ),
    [
        [
            bit("wr_valid_i"),
            bit("wr_ready_o"),
            word("wr_data_i", "wr_valid_i"),
            word("wr_inject_i", "wr_valid_i"),
            word("wr_level_o"),
        ],
        [bit("rd_valid_o"), bit("rd_ready_i"), word("rd_data_o", "rd_valid_o"), bit("rd_corrected_o")],
    ],
    [
        Note(
            2,
            "The first word shows two cycles after it was written, and waits for the reader.",
            {"rd_valid_o": 1, "rd_data_o": 0x11},
        ),
        Note(
            4,
            "The FIFO holds four words and is full, so the fifth has to wait.",
            {"wr_level_o": 4, "wr_ready_o": 0},
        ),
        Note(
            6,
            "The word 22, which was stored with a flipped bit, comes out corrected.",
            {"rd_data_o": 0x22, "rd_corrected_o": 1},
        ),
    ],
)

_NOISE = sum(1 << position for position in device_bits(DEAD_DEVICE))

DRAM_BURST_TIMING = Scene(
    "Reads of DDR5 bursts, one of them with a faulty device",
    Subject({"layout": LAYOUT}, {"depth": 16, "storage": "stream", "omit": "inject,byte-writes"}, "dram"),
    Stimulus(
        19,
        {0: _write(1, 0x11), 1: _write(2, 0x22), 2: _read(1), 3: _read(2)},
        idle={"rsp_ready_i": 1, "mem_req_ready_i": 1},
        memory=_DRAM,
        memory_drives=["mem_rsp_valid_i", "mem_rsp_rdata_i"],
        upsets={4: f"#1 words[2] = words[2] ^ 640'h{_NOISE:x};"},
    ),
    [
        [*_REQUEST[:3], word("req_addr_i", "req_valid_i")],
        [
            bit("mem_req_valid_o"),
            bit("mem_req_write_o", "mem_req_valid_o"),
            word("mem_req_addr_o", "mem_req_valid_o"),
            bit("mem_rsp_valid_i"),
        ],
        [
            bit("rsp_valid_o"),
            word("rsp_rdata_o[7:0]", "rsp_valid_o"),
            bit("rsp_corrected_o"),
            bit(f"device_o[{DEAD_DEVICE}]"),
        ],
    ],
    [
        Note(
            4,
            f"Two bursts have been written, and are now read. Device {DEAD_DEVICE} spoils the second.",
            {"mem_req_valid_o": 1, "mem_req_write_o": 0, "mem_req_addr_o": 2},
        ),
        Note(
            10,
            "It is corrected, and device_o names the device. It is read again, while requests wait.",
            {
                "rsp_rdata_o[7:0]": 0x22,
                f"device_o[{DEAD_DEVICE}]": 1,
                "rsp_corrected_o": 1,
                "mem_req_valid_o": 1,
                "mem_req_write_o": 0,
                "req_ready_o": 0,
            },
        ),
        Note(
            16,
            "The second read found it still wrong, so the corrected burst is written back.",
            {"mem_req_valid_o": 1, "mem_req_write_o": 1, "mem_req_addr_o": 2},
        ),
    ],
)
