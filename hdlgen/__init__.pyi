# Written by scripts/write-stub from the declarations of options and ports. Do not edit.
"""Memory ECC hardware: codes, their reference model, and encoders and decoders for them."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal, overload

from amaranth.hdl import Signal

from hdlgen.api import components as _components
from hdlgen.api import designs as _designs
from hdlgen.api.code import Code as Code
from hdlgen.api.designs import faults as faults
from hdlgen.api.designs import load as load
from hdlgen.api.designs import prove as prove
from hdlgen.api.designs import simulate as simulate
from hdlgen.api.profiles import distance_profile as distance_profile
from hdlgen.api.trellises import soft_decode as soft_decode
from hdlgen.api.trellises import trellis as trellis
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design as Design
from hdlgen.model.codec import Decoded as Decoded
from hdlgen.support.errors import InputError as InputError
from hdlgen.support.errors import ToolError as ToolError
from hdlgen.verify.simulation.bench import check_decoder as check_decoder
from hdlgen.verify.simulation.bench import check_encoder as check_encoder

__all__ = [
    "Axi4LiteRam",
    "Axi4Ram",
    "Code",
    "Decoded",
    "Decoder",
    "Design",
    "Encoder",
    "Fifo",
    "InputError",
    "Model",
    "Ram",
    "SoftDecoder",
    "ToolError",
    "WishboneRam",
    "analyze",
    "bch",
    "check_decoder",
    "check_encoder",
    "compare",
    "d4",
    "daec",
    "distance_profile",
    "dram",
    "dual",
    "e18",
    "extend",
    "faults",
    "figures",
    "generate",
    "golay",
    "hamming",
    "hsiao",
    "interleaved",
    "kronecker",
    "load",
    "matrix",
    "ols",
    "panchenko",
    "parity",
    "plotkin",
    "product",
    "prove",
    "puncture",
    "qc",
    "rm",
    "rs",
    "s4ed",
    "shorten",
    "simulate",
    "soft_decode",
    "span",
    "squaring",
    "trellis",
]

class Axi4LiteRam(_components.Axi4LiteRam):
    """The ECC RAM as an AXI4-Lite subordinate: `Axi4LiteRam(hdlgen.hsiao(32), depth=1024)`.

    No AXI output depends on an input of the same cycle.

    Addresses count bytes. The scrubber is off until bit 0 of the register `control` is set.

    `depth` is required, unless `code` is the design of a RAM. The clock and the reset are those of the `sync`
    domain; `DomainRenamer` moves the RAM to another. With two clocks the domains are `write` and `read`,
    or `a` and `b`.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    init : iterable of int, optional
        Data words to preload inferred storage with. The words after them hold zero.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    register_addresses : dict of str to int
        The address of each register, by name.
    axi_awvalid_i : Signal, in
        There is a write address.
    axi_awready_o : Signal, out
        It is taken on this edge.
    axi_awaddr_i : Signal, in
        Byte address to write.
    axi_wvalid_i : Signal, in
        There is write data.
    axi_wready_o : Signal, out
        It is taken on this edge.
    axi_wdata_i : Signal, in
        Data to write.
    axi_wstrb_i : Signal, in
        Bytes to write.
    axi_bvalid_o : Signal, out
        There is a write response.
    axi_bready_i : Signal, in
        It is taken on this edge.
    axi_bresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR.
    axi_arvalid_i : Signal, in
        There is a read address.
    axi_arready_o : Signal, out
        It is taken on this edge.
    axi_araddr_i : Signal, in
        Byte address to read.
    axi_rvalid_o : Signal, out
        There is read data.
    axi_rready_i : Signal, in
        It is taken on this edge.
    axi_rdata_o : Signal, out
        Data read.
    axi_rresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR.
    irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise.
    sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `storage="external"`.
    sram_write_o : Signal, out
        The access is a write. Only with `storage="external"`.
    sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    sram_wdata_o : Signal, out
        Word to store. Only with `storage="external"`.
    sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `storage="external"`.
    mem_req_valid_o : Signal, out
        There is an access; the memory must make them in order. Only with `storage="stream"`.
    mem_req_ready_i : Signal, in
        It is taken on this edge. Only with `storage="stream"`.
    mem_req_write_o : Signal, out
        The access is a write, which gets no response. Only with `storage="stream"`.
    mem_req_addr_o : Signal, out
        Word address. Only with `storage="stream"`.
    mem_req_wdata_o : Signal, out
        Word to store. Only with `storage="stream"`.
    mem_rsp_valid_i : Signal, in
        There is a word; one for each read, in order. Only with `storage="stream"`.
    mem_rsp_ready_o : Signal, out
        Always 1: a read starts only if its word will fit. Only with `storage="stream"`.
    mem_rsp_rdata_i : Signal, in
        Word as read. Only with `storage="stream"`.
    error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `add="error-pins"`.
    error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`.
    error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `add="error-pins"`.
    error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `add="error-pins"`.
    scrub_pass_o : Signal, out
        High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`.
    csr_axi_awvalid_i : Signal, in
        There is a write address. Only with `add="register-port"`.
    csr_axi_awready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_awaddr_i : Signal, in
        Byte address to write. Only with `add="register-port"`.
    csr_axi_wvalid_i : Signal, in
        There is write data. Only with `add="register-port"`.
    csr_axi_wready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_wdata_i : Signal, in
        Data to write. Only with `add="register-port"`.
    csr_axi_wstrb_i : Signal, in
        Bytes to write. Only with `add="register-port"`.
    csr_axi_bvalid_o : Signal, out
        There is a write response. Only with `add="register-port"`.
    csr_axi_bready_i : Signal, in
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_bresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`.
    csr_axi_arvalid_i : Signal, in
        There is a read address. Only with `add="register-port"`.
    csr_axi_arready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_araddr_i : Signal, in
        Byte address to read. Only with `add="register-port"`.
    csr_axi_rvalid_o : Signal, out
        There is read data. Only with `add="register-port"`.
    csr_axi_rready_i : Signal, in
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_rdata_o : Signal, out
        Data read. Only with `add="register-port"`.
    csr_axi_rresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`.
    fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    """

    axi_awvalid_i: Signal
    """There is a write address."""
    axi_awready_o: Signal
    """It is taken on this edge."""
    axi_awaddr_i: Signal
    """Byte address to write."""
    axi_wvalid_i: Signal
    """There is write data."""
    axi_wready_o: Signal
    """It is taken on this edge."""
    axi_wdata_i: Signal
    """Data to write."""
    axi_wstrb_i: Signal
    """Bytes to write."""
    axi_bvalid_o: Signal
    """There is a write response."""
    axi_bready_i: Signal
    """It is taken on this edge."""
    axi_bresp_o: Signal
    """0 is OKAY, and 2 is SLVERR."""
    axi_arvalid_i: Signal
    """There is a read address."""
    axi_arready_o: Signal
    """It is taken on this edge."""
    axi_araddr_i: Signal
    """Byte address to read."""
    axi_rvalid_o: Signal
    """There is read data."""
    axi_rready_i: Signal
    """It is taken on this edge."""
    axi_rdata_o: Signal
    """Data read."""
    axi_rresp_o: Signal
    """0 is OKAY, and 2 is SLVERR."""
    irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise."""
    sram_req_o: Signal
    """Access the SRAM on this edge. Only with `storage="external"`."""
    sram_write_o: Signal
    """The access is a write. Only with `storage="external"`."""
    sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    sram_wdata_o: Signal
    """Word to store. Only with `storage="external"`."""
    sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
    `storage="external"`."""
    mem_req_valid_o: Signal
    """There is an access; the memory must make them in order. Only with `storage="stream"`."""
    mem_req_ready_i: Signal
    """It is taken on this edge. Only with `storage="stream"`."""
    mem_req_write_o: Signal
    """The access is a write, which gets no response. Only with `storage="stream"`."""
    mem_req_addr_o: Signal
    """Word address. Only with `storage="stream"`."""
    mem_req_wdata_o: Signal
    """Word to store. Only with `storage="stream"`."""
    mem_rsp_valid_i: Signal
    """There is a word; one for each read, in order. Only with `storage="stream"`."""
    mem_rsp_ready_o: Signal
    """Always 1: a read starts only if its word will fit. Only with `storage="stream"`."""
    mem_rsp_rdata_i: Signal
    """Word as read. Only with `storage="stream"`."""
    error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `add="error-pins"`."""
    error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`."""
    error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `add="error-pins"`."""
    error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `add="error-pins"`."""
    scrub_pass_o: Signal
    """High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`."""
    csr_axi_awvalid_i: Signal
    """There is a write address. Only with `add="register-port"`."""
    csr_axi_awready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_awaddr_i: Signal
    """Byte address to write. Only with `add="register-port"`."""
    csr_axi_wvalid_i: Signal
    """There is write data. Only with `add="register-port"`."""
    csr_axi_wready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_wdata_i: Signal
    """Data to write. Only with `add="register-port"`."""
    csr_axi_wstrb_i: Signal
    """Bytes to write. Only with `add="register-port"`."""
    csr_axi_bvalid_o: Signal
    """There is a write response. Only with `add="register-port"`."""
    csr_axi_bready_i: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_bresp_o: Signal
    """0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`."""
    csr_axi_arvalid_i: Signal
    """There is a read address. Only with `add="register-port"`."""
    csr_axi_arready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_araddr_i: Signal
    """Byte address to read. Only with `add="register-port"`."""
    csr_axi_rvalid_o: Signal
    """There is read data. Only with `add="register-port"`."""
    csr_axi_rready_i: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_rdata_o: Signal
    """Data read. Only with `add="register-port"`."""
    csr_axi_rresp_o: Signal
    """0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`."""
    fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        init: Iterable[int] | None = None,
        depth: int = ...,
        storage: Literal["inferred", "external", "stream"] = "inferred",
        read_latency: int = 1,
        init_on_reset: bool = False,
        counter_bits: int = 16,
        response: Literal["registered", "direct"] = "registered",
        omit: str
        | Sequence[
            Literal[
                "inject",
                "counters",
                "log",
                "backpressure",
                "scrubber",
                "byte-writes",
                "write-back",
                "collision-guard",
            ]
        ] = (),
        add: str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]] = (),
        scrub_deadline: int = 256,
        on_error: Literal["fail", "acknowledge"] = "fail",
        ports: Literal["single", "simple-dual", "true-dual"] = "single",
        clocks: Literal[1, 2] = 1,
        outstanding: int = 64,
        id_bits: int = 4,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Axi4Ram(_components.Axi4Ram):
    """The ECC RAM as an AXI4 subordinate: `Axi4Ram(hdlgen.hsiao(64), depth=1024)`.

    No AXI output depends on an input of the same cycle.

    Addresses count bytes. The scrubber is off until bit 0 of the register `control` is set.

    `depth` is required, unless `code` is the design of a RAM. The clock and the reset are those of the `sync`
    domain; `DomainRenamer` moves the RAM to another. With two clocks the domains are `write` and `read`,
    or `a` and `b`.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    init : iterable of int, optional
        Data words to preload inferred storage with. The words after them hold zero.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    register_addresses : dict of str to int
        The address of each register, by name.
    axi_awvalid_i : Signal, in
        There is a write address.
    axi_awready_o : Signal, out
        It is taken on this edge.
    axi_awaddr_i : Signal, in
        Byte address to write.
    axi_awid_i : Signal, in
        ID of the burst.
    axi_awlen_i : Signal, in
        Its beats, less one.
    axi_awsize_i : Signal, in
        Log2 of the bytes in a beat.
    axi_awburst_i : Signal, in
        0 is FIXED, 1 is INCR and 2 is WRAP.
    axi_wvalid_i : Signal, in
        There is write data.
    axi_wready_o : Signal, out
        It is taken on this edge.
    axi_wdata_i : Signal, in
        Data to write.
    axi_wstrb_i : Signal, in
        Bytes to write.
    axi_wlast_i : Signal, in
        Not used: the beats are counted.
    axi_bvalid_o : Signal, out
        There is a write response.
    axi_bready_i : Signal, in
        It is taken on this edge.
    axi_bresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR.
    axi_bid_o : Signal, out
        ID of the burst.
    axi_arvalid_i : Signal, in
        There is a read address.
    axi_arready_o : Signal, out
        It is taken on this edge.
    axi_araddr_i : Signal, in
        Byte address to read.
    axi_arid_i : Signal, in
        ID of the burst.
    axi_arlen_i : Signal, in
        Its beats, less one.
    axi_arsize_i : Signal, in
        Log2 of the bytes in a beat.
    axi_arburst_i : Signal, in
        0 is FIXED, 1 is INCR and 2 is WRAP.
    axi_rvalid_o : Signal, out
        There is read data.
    axi_rready_i : Signal, in
        It is taken on this edge.
    axi_rdata_o : Signal, out
        Data read.
    axi_rresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR.
    axi_rid_o : Signal, out
        ID of the burst.
    axi_rlast_o : Signal, out
        The last beat of the burst.
    irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise.
    sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `storage="external"`.
    sram_write_o : Signal, out
        The access is a write. Only with `storage="external"`.
    sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    sram_wdata_o : Signal, out
        Word to store. Only with `storage="external"`.
    sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `storage="external"`.
    mem_req_valid_o : Signal, out
        There is an access; the memory must make them in order. Only with `storage="stream"`.
    mem_req_ready_i : Signal, in
        It is taken on this edge. Only with `storage="stream"`.
    mem_req_write_o : Signal, out
        The access is a write, which gets no response. Only with `storage="stream"`.
    mem_req_addr_o : Signal, out
        Word address. Only with `storage="stream"`.
    mem_req_wdata_o : Signal, out
        Word to store. Only with `storage="stream"`.
    mem_rsp_valid_i : Signal, in
        There is a word; one for each read, in order. Only with `storage="stream"`.
    mem_rsp_ready_o : Signal, out
        Always 1: a read starts only if its word will fit. Only with `storage="stream"`.
    mem_rsp_rdata_i : Signal, in
        Word as read. Only with `storage="stream"`.
    error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `add="error-pins"`.
    error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`.
    error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `add="error-pins"`.
    error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `add="error-pins"`.
    scrub_pass_o : Signal, out
        High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`.
    csr_axi_awvalid_i : Signal, in
        There is a write address. Only with `add="register-port"`.
    csr_axi_awready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_awaddr_i : Signal, in
        Byte address to write. Only with `add="register-port"`.
    csr_axi_awid_i : Signal, in
        ID of the burst. Only with `add="register-port"`.
    csr_axi_awlen_i : Signal, in
        Its beats, less one. Only with `add="register-port"`.
    csr_axi_awsize_i : Signal, in
        Log2 of the bytes in a beat. Only with `add="register-port"`.
    csr_axi_awburst_i : Signal, in
        0 is FIXED, 1 is INCR and 2 is WRAP. Only with `add="register-port"`.
    csr_axi_wvalid_i : Signal, in
        There is write data. Only with `add="register-port"`.
    csr_axi_wready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_wdata_i : Signal, in
        Data to write. Only with `add="register-port"`.
    csr_axi_wstrb_i : Signal, in
        Bytes to write. Only with `add="register-port"`.
    csr_axi_wlast_i : Signal, in
        Not used: the beats are counted. Only with `add="register-port"`.
    csr_axi_bvalid_o : Signal, out
        There is a write response. Only with `add="register-port"`.
    csr_axi_bready_i : Signal, in
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_bresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`.
    csr_axi_bid_o : Signal, out
        ID of the burst. Only with `add="register-port"`.
    csr_axi_arvalid_i : Signal, in
        There is a read address. Only with `add="register-port"`.
    csr_axi_arready_o : Signal, out
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_araddr_i : Signal, in
        Byte address to read. Only with `add="register-port"`.
    csr_axi_arid_i : Signal, in
        ID of the burst. Only with `add="register-port"`.
    csr_axi_arlen_i : Signal, in
        Its beats, less one. Only with `add="register-port"`.
    csr_axi_arsize_i : Signal, in
        Log2 of the bytes in a beat. Only with `add="register-port"`.
    csr_axi_arburst_i : Signal, in
        0 is FIXED, 1 is INCR and 2 is WRAP. Only with `add="register-port"`.
    csr_axi_rvalid_o : Signal, out
        There is read data. Only with `add="register-port"`.
    csr_axi_rready_i : Signal, in
        It is taken on this edge. Only with `add="register-port"`.
    csr_axi_rdata_o : Signal, out
        Data read. Only with `add="register-port"`.
    csr_axi_rresp_o : Signal, out
        0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`.
    csr_axi_rid_o : Signal, out
        ID of the burst. Only with `add="register-port"`.
    csr_axi_rlast_o : Signal, out
        The last beat of the burst. Only with `add="register-port"`.
    fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    """

    axi_awvalid_i: Signal
    """There is a write address."""
    axi_awready_o: Signal
    """It is taken on this edge."""
    axi_awaddr_i: Signal
    """Byte address to write."""
    axi_awid_i: Signal
    """ID of the burst."""
    axi_awlen_i: Signal
    """Its beats, less one."""
    axi_awsize_i: Signal
    """Log2 of the bytes in a beat."""
    axi_awburst_i: Signal
    """0 is FIXED, 1 is INCR and 2 is WRAP."""
    axi_wvalid_i: Signal
    """There is write data."""
    axi_wready_o: Signal
    """It is taken on this edge."""
    axi_wdata_i: Signal
    """Data to write."""
    axi_wstrb_i: Signal
    """Bytes to write."""
    axi_wlast_i: Signal
    """Not used: the beats are counted."""
    axi_bvalid_o: Signal
    """There is a write response."""
    axi_bready_i: Signal
    """It is taken on this edge."""
    axi_bresp_o: Signal
    """0 is OKAY, and 2 is SLVERR."""
    axi_bid_o: Signal
    """ID of the burst."""
    axi_arvalid_i: Signal
    """There is a read address."""
    axi_arready_o: Signal
    """It is taken on this edge."""
    axi_araddr_i: Signal
    """Byte address to read."""
    axi_arid_i: Signal
    """ID of the burst."""
    axi_arlen_i: Signal
    """Its beats, less one."""
    axi_arsize_i: Signal
    """Log2 of the bytes in a beat."""
    axi_arburst_i: Signal
    """0 is FIXED, 1 is INCR and 2 is WRAP."""
    axi_rvalid_o: Signal
    """There is read data."""
    axi_rready_i: Signal
    """It is taken on this edge."""
    axi_rdata_o: Signal
    """Data read."""
    axi_rresp_o: Signal
    """0 is OKAY, and 2 is SLVERR."""
    axi_rid_o: Signal
    """ID of the burst."""
    axi_rlast_o: Signal
    """The last beat of the burst."""
    irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise."""
    sram_req_o: Signal
    """Access the SRAM on this edge. Only with `storage="external"`."""
    sram_write_o: Signal
    """The access is a write. Only with `storage="external"`."""
    sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    sram_wdata_o: Signal
    """Word to store. Only with `storage="external"`."""
    sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
    `storage="external"`."""
    mem_req_valid_o: Signal
    """There is an access; the memory must make them in order. Only with `storage="stream"`."""
    mem_req_ready_i: Signal
    """It is taken on this edge. Only with `storage="stream"`."""
    mem_req_write_o: Signal
    """The access is a write, which gets no response. Only with `storage="stream"`."""
    mem_req_addr_o: Signal
    """Word address. Only with `storage="stream"`."""
    mem_req_wdata_o: Signal
    """Word to store. Only with `storage="stream"`."""
    mem_rsp_valid_i: Signal
    """There is a word; one for each read, in order. Only with `storage="stream"`."""
    mem_rsp_ready_o: Signal
    """Always 1: a read starts only if its word will fit. Only with `storage="stream"`."""
    mem_rsp_rdata_i: Signal
    """Word as read. Only with `storage="stream"`."""
    error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `add="error-pins"`."""
    error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`."""
    error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `add="error-pins"`."""
    error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `add="error-pins"`."""
    scrub_pass_o: Signal
    """High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`."""
    csr_axi_awvalid_i: Signal
    """There is a write address. Only with `add="register-port"`."""
    csr_axi_awready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_awaddr_i: Signal
    """Byte address to write. Only with `add="register-port"`."""
    csr_axi_awid_i: Signal
    """ID of the burst. Only with `add="register-port"`."""
    csr_axi_awlen_i: Signal
    """Its beats, less one. Only with `add="register-port"`."""
    csr_axi_awsize_i: Signal
    """Log2 of the bytes in a beat. Only with `add="register-port"`."""
    csr_axi_awburst_i: Signal
    """0 is FIXED, 1 is INCR and 2 is WRAP. Only with `add="register-port"`."""
    csr_axi_wvalid_i: Signal
    """There is write data. Only with `add="register-port"`."""
    csr_axi_wready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_wdata_i: Signal
    """Data to write. Only with `add="register-port"`."""
    csr_axi_wstrb_i: Signal
    """Bytes to write. Only with `add="register-port"`."""
    csr_axi_wlast_i: Signal
    """Not used: the beats are counted. Only with `add="register-port"`."""
    csr_axi_bvalid_o: Signal
    """There is a write response. Only with `add="register-port"`."""
    csr_axi_bready_i: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_bresp_o: Signal
    """0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`."""
    csr_axi_bid_o: Signal
    """ID of the burst. Only with `add="register-port"`."""
    csr_axi_arvalid_i: Signal
    """There is a read address. Only with `add="register-port"`."""
    csr_axi_arready_o: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_araddr_i: Signal
    """Byte address to read. Only with `add="register-port"`."""
    csr_axi_arid_i: Signal
    """ID of the burst. Only with `add="register-port"`."""
    csr_axi_arlen_i: Signal
    """Its beats, less one. Only with `add="register-port"`."""
    csr_axi_arsize_i: Signal
    """Log2 of the bytes in a beat. Only with `add="register-port"`."""
    csr_axi_arburst_i: Signal
    """0 is FIXED, 1 is INCR and 2 is WRAP. Only with `add="register-port"`."""
    csr_axi_rvalid_o: Signal
    """There is read data. Only with `add="register-port"`."""
    csr_axi_rready_i: Signal
    """It is taken on this edge. Only with `add="register-port"`."""
    csr_axi_rdata_o: Signal
    """Data read. Only with `add="register-port"`."""
    csr_axi_rresp_o: Signal
    """0 is OKAY, and 2 is SLVERR. Only with `add="register-port"`."""
    csr_axi_rid_o: Signal
    """ID of the burst. Only with `add="register-port"`."""
    csr_axi_rlast_o: Signal
    """The last beat of the burst. Only with `add="register-port"`."""
    fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        init: Iterable[int] | None = None,
        depth: int = ...,
        storage: Literal["inferred", "external", "stream"] = "inferred",
        read_latency: int = 1,
        init_on_reset: bool = False,
        counter_bits: int = 16,
        response: Literal["registered", "direct"] = "registered",
        omit: str
        | Sequence[
            Literal[
                "inject",
                "counters",
                "log",
                "backpressure",
                "scrubber",
                "byte-writes",
                "write-back",
                "collision-guard",
            ]
        ] = (),
        add: str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]] = (),
        scrub_deadline: int = 256,
        on_error: Literal["fail", "acknowledge"] = "fail",
        ports: Literal["single", "simple-dual", "true-dual"] = "single",
        clocks: Literal[1, 2] = 1,
        outstanding: int = 64,
        id_bits: int = 4,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Decoder(_components.Decoder):
    """Corrects a stored word and flags its errors: `Decoder(hdlgen.hsiao(32))`.

    Registers are in the `sync` domain, whose clock and reset take the place of those ports.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    latency : int
        Cycles from the inputs to their outputs.
    code_i : Signal, in
        Word as read.
    data_o : Signal, out
        Data, corrected where possible.
    syndrome_o : Signal, out
        H times the word.
    corrected_o : Signal, out
        An error was corrected.
    uncorrectable_o : Signal, out
        An error was found and not corrected.
    addr_i : Signal, in
        Address of the word. Only with `address_bits`.
    detect_only_i : Signal, in
        Flag every error and correct none. Only with `detect_only_input=True`.
    codeword_o : Signal, out
        The word with its error undone. Only with `outputs="codeword"`.
    error_o : Signal, out
        The bits that were corrected. Only with `outputs="mask"`.
    position_o : Signal, out
        The lowest corrected bit, or 0. Only with `outputs="position"`.
    width_i : Signal, in
        How many data bits are in use. Only with `nested=True`.
    fault_o : Signal, out
        The decoder itself is faulty; trust no other output. Only with `checker=True`.
    valid_i : Signal, in
        The inputs carry a word. Only with `register="input"` or `register="syndrome"` or
        `register="output"` or `stages`.
    valid_o : Signal, out
        The outputs carry a word. Only with `register="input"` or `register="syndrome"` or
        `register="output"` or `stages`.
    stall_i : Signal, in
        Hold every register and take no word. Only with `stall=True`.
    """

    code_i: Signal
    """Word as read."""
    data_o: Signal
    """Data, corrected where possible."""
    syndrome_o: Signal
    """H times the word."""
    corrected_o: Signal
    """An error was corrected."""
    uncorrectable_o: Signal
    """An error was found and not corrected."""
    addr_i: Signal
    """Address of the word. Only with `address_bits`."""
    detect_only_i: Signal
    """Flag every error and correct none. Only with `detect_only_input=True`."""
    codeword_o: Signal
    """The word with its error undone. Only with `outputs="codeword"`."""
    error_o: Signal
    """The bits that were corrected. Only with `outputs="mask"`."""
    position_o: Signal
    """The lowest corrected bit, or 0. Only with `outputs="position"`."""
    width_i: Signal
    """How many data bits are in use. Only with `nested=True`."""
    fault_o: Signal
    """The decoder itself is faulty; trust no other output. Only with `checker=True`."""
    valid_i: Signal
    """The inputs carry a word. Only with `register="input"` or `register="syndrome"` or
    `register="output"` or `stages`."""
    valid_o: Signal
    """The outputs carry a word. Only with `register="input"` or `register="syndrome"` or
    `register="output"` or `stages`."""
    stall_i: Signal
    """Hold every register and take no word. Only with `stall=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Encoder(_components.Encoder):
    """Turns data into the word to store: `Encoder(hdlgen.hsiao(32), target="lut4")`.

    Registers are in the `sync` domain, whose clock and reset take the place of those ports.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    latency : int
        Cycles from the inputs to their outputs.
    data_i : Signal, in
        Data to store.
    code_o : Signal, out
        Word to store.
    addr_i : Signal, in
        Address of the word. Only with `address_bits`.
    poison_i : Signal, in
        Make the word uncorrectable. Only with `poison=True`.
    check_o : Signal, out
        The check bits of code_o. Only with `outputs="check"`.
    width_i : Signal, in
        How many data bits are in use. Only with `nested=True`.
    valid_i : Signal, in
        The inputs carry a word. Only with `register="input"` or `register="output"` or `stages`.
    valid_o : Signal, out
        The outputs carry a word. Only with `register="input"` or `register="output"` or `stages`.
    stall_i : Signal, in
        Hold every register and take no word. Only with `stall=True`.
    """

    data_i: Signal
    """Data to store."""
    code_o: Signal
    """Word to store."""
    addr_i: Signal
    """Address of the word. Only with `address_bits`."""
    poison_i: Signal
    """Make the word uncorrectable. Only with `poison=True`."""
    check_o: Signal
    """The check bits of code_o. Only with `outputs="check"`."""
    width_i: Signal
    """How many data bits are in use. Only with `nested=True`."""
    valid_i: Signal
    """The inputs carry a word. Only with `register="input"` or `register="output"` or `stages`."""
    valid_o: Signal
    """The outputs carry a word. Only with `register="input"` or `register="output"` or `stages`."""
    stall_i: Signal
    """Hold every register and take no word. Only with `stall=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Fifo(_components.Fifo):
    """An ECC FIFO: `Fifo(hdlgen.hsiao(32), depth=512)`.

    `depth` is required, unless `code` is the design of a FIFO. With one clock it is in the `sync` domain, and
    with two in `write` and `read`; `DomainRenamer` moves it to others.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    depth : int
        Number of words; with two clocks, a power of two. From 1 to 1048576.
    clocks : Literal[1, 2], default 1
        2 gives each side its own clock.
    storage : Literal["inferred", "external"], default "inferred"
        Where the words are kept: in an array in the module, or in an outside SRAM that holds its last
        word read.
    read_latency : int, default 1
        Cycles that inferred storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    add : tuple, default ()
        Parts to add, with their ports. A list, or one string with commas. Its type is str |
        Sequence[Literal["levels", "inject", "counters", "log", "uncorrectable-log", "error-pins"]].
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    w_stream : stream.Interface
        The writing side, with the data as its payload.
    r_stream : stream.Interface
        The reading side, with the data as its payload.
    r_flagged_stream : stream.Interface
        The same with a payload of `data`, `corrected` and `uncorrectable`. Connect only one of the two.
    capacity : int
        The words that it is sure to take.
    latency : int
        Cycles from a write into an empty FIFO until the word shows.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    wr_valid_i : Signal, in
        There is a word to write.
    wr_ready_o : Signal, out
        It is taken on this edge.
    wr_data_i : Signal, in
        Data to write.
    rd_valid_o : Signal, out
        There is a word to read.
    rd_ready_i : Signal, in
        It is taken on this edge.
    rd_data_o : Signal, out
        The oldest word, corrected where possible.
    rd_corrected_o : Signal, out
        An error in it was corrected.
    rd_uncorrectable_o : Signal, out
        It is wrong.
    wr_sram_req_o : Signal, out
        Write the SRAM on this edge. Only with `storage="external"`.
    wr_sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    wr_sram_wdata_o : Signal, out
        Word to store. Only with `storage="external"`.
    rd_sram_req_o : Signal, out
        Read the SRAM on this edge. Only with `storage="external"`.
    rd_sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    rd_sram_rdata_i : Signal, in
        Word as read, from the next cycle until the next read. Only with `storage="external"`.
    wr_level_o : Signal, out
        Words that take up room, as the writing side knows. Only with `add="levels"`.
    rd_level_o : Signal, out
        Words that can be read, now or once they are decoded. Only with `add="levels"`.
    wr_inject_i : Signal, in
        Stored bits that this write flips; normally 0. Only with `add="inject"`.
    corrected_count_o : Signal, out
        Requests that found a correctable error. Only with `add="counters"`.
    uncorrectable_count_o : Signal, out
        Requests that found an uncorrectable error. Only with `add="counters"`.
    clear_i : Signal, in
        Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `add="counters"` or
        `add="log"`.
    irq_enable_i : Signal, in
        A bit for each counter. Only with `add="counters"`.
    irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
        `add="counters"`.
    first_valid_o : Signal, out
        An error is on record. Only with `add="log"`.
    first_uncorrectable_o : Signal, out
        It was uncorrectable. Only with `add="log"`.
    first_addr_o : Signal, out
        Its word address. Only with `add="log"`.
    first_syndrome_o : Signal, out
        Its syndrome. Only with `add="log"`.
    uncorrectable_valid_o : Signal, out
        An uncorrectable error is on record. Only with `add="uncorrectable-log"`.
    uncorrectable_addr_o : Signal, out
        Its word address. Only with `add="uncorrectable-log"`.
    uncorrectable_syndrome_o : Signal, out
        Its syndrome. Only with `add="uncorrectable-log"`.
    uncorrectable_clear_i : Signal, in
        Clear that record. Only with `add="uncorrectable-log"`.
    error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `add="error-pins"`.
    error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`.
    error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `add="error-pins"`.
    error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `add="error-pins"`.
    wr_poison_i : Signal, in
        Store an uncorrectable word. Only with `poison=True`.
    detect_only_i : Signal, in
        Flag every error and correct none. Only with `detect_only_input=True`.
    fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    fault_seen_o : Signal, out
        The checker has found the decoder at fault. Only with `checker=True`.
    fault_clear_i : Signal, in
        Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`.
    fault_irq_enable_i : Signal, in
        Interrupt while fault_seen_o is high. Only with `checker=True`.
    """

    wr_valid_i: Signal
    """There is a word to write."""
    wr_ready_o: Signal
    """It is taken on this edge."""
    wr_data_i: Signal
    """Data to write."""
    rd_valid_o: Signal
    """There is a word to read."""
    rd_ready_i: Signal
    """It is taken on this edge."""
    rd_data_o: Signal
    """The oldest word, corrected where possible."""
    rd_corrected_o: Signal
    """An error in it was corrected."""
    rd_uncorrectable_o: Signal
    """It is wrong."""
    wr_sram_req_o: Signal
    """Write the SRAM on this edge. Only with `storage="external"`."""
    wr_sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    wr_sram_wdata_o: Signal
    """Word to store. Only with `storage="external"`."""
    rd_sram_req_o: Signal
    """Read the SRAM on this edge. Only with `storage="external"`."""
    rd_sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    rd_sram_rdata_i: Signal
    """Word as read, from the next cycle until the next read. Only with `storage="external"`."""
    wr_level_o: Signal
    """Words that take up room, as the writing side knows. Only with `add="levels"`."""
    rd_level_o: Signal
    """Words that can be read, now or once they are decoded. Only with `add="levels"`."""
    wr_inject_i: Signal
    """Stored bits that this write flips; normally 0. Only with `add="inject"`."""
    corrected_count_o: Signal
    """Requests that found a correctable error. Only with `add="counters"`."""
    uncorrectable_count_o: Signal
    """Requests that found an uncorrectable error. Only with `add="counters"`."""
    clear_i: Signal
    """Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `add="counters"` or
    `add="log"`."""
    irq_enable_i: Signal
    """A bit for each counter. Only with `add="counters"`."""
    irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
    `add="counters"`."""
    first_valid_o: Signal
    """An error is on record. Only with `add="log"`."""
    first_uncorrectable_o: Signal
    """It was uncorrectable. Only with `add="log"`."""
    first_addr_o: Signal
    """Its word address. Only with `add="log"`."""
    first_syndrome_o: Signal
    """Its syndrome. Only with `add="log"`."""
    uncorrectable_valid_o: Signal
    """An uncorrectable error is on record. Only with `add="uncorrectable-log"`."""
    uncorrectable_addr_o: Signal
    """Its word address. Only with `add="uncorrectable-log"`."""
    uncorrectable_syndrome_o: Signal
    """Its syndrome. Only with `add="uncorrectable-log"`."""
    uncorrectable_clear_i: Signal
    """Clear that record. Only with `add="uncorrectable-log"`."""
    error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `add="error-pins"`."""
    error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`."""
    error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `add="error-pins"`."""
    error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `add="error-pins"`."""
    wr_poison_i: Signal
    """Store an uncorrectable word. Only with `poison=True`."""
    detect_only_i: Signal
    """Flag every error and correct none. Only with `detect_only_input=True`."""
    fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    fault_seen_o: Signal
    """The checker has found the decoder at fault. Only with `checker=True`."""
    fault_clear_i: Signal
    """Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`."""
    fault_irq_enable_i: Signal
    """Interrupt while fault_seen_o is high. Only with `checker=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        depth: int = ...,
        clocks: Literal[1, 2] = 1,
        storage: Literal["inferred", "external"] = "inferred",
        read_latency: int = 1,
        counter_bits: int = 16,
        add: str
        | Sequence[Literal["levels", "inject", "counters", "log", "uncorrectable-log", "error-pins"]] = (),
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Model(_designs.Model):
    """The reference model: `encode` and `decode` give what the hardware gives under these options.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.
    """
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class Ram(_components.Ram):
    """A scrubbed ECC RAM with a valid/ready port: `Ram(hdlgen.hsiao(32), depth=1024)`.

    `depth` is required, unless `code` is the design of a RAM. The clock and the reset are those of the `sync`
    domain; `DomainRenamer` moves the RAM to another. With two clocks the domains are `write` and `read`,
    or `a` and `b`.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    init : iterable of int, optional
        Data words to preload inferred storage with. The words after them hold zero.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    latency : int
        Cycles from a read to its response.
    req_valid_i : Signal, in
        There is a request.
    req_ready_o : Signal, out
        A request is taken on this edge.
    req_write_i : Signal, in
        Write, not read.
    req_addr_i : Signal, in
        Word address.
    req_wdata_i : Signal, in
        Data to write.
    req_be_i : Signal, in
        Bytes to write.
    req_inject_i : Signal, in
        Stored bits that this write flips; normally 0.
    rsp_valid_o : Signal, out
        There is a response; one for each request, in order, unless `ports` says otherwise.
    rsp_ready_i : Signal, in
        The response is taken on this edge.
    rsp_rdata_o : Signal, out
        Data read; 0 for a write, unless `ports` says otherwise.
    rsp_corrected_o : Signal, out
        An error was corrected.
    rsp_uncorrectable_o : Signal, out
        The data is wrong, or the partial write was not made, unless `ports` says otherwise.
    rsp_bad_addr_o : Signal, out
        The address is beyond the depth; nothing was accessed.
    init_done_o : Signal, out
        Reset and any initialisation are over.
    scrub_enable_i : Signal, in
        Run the scrubber.
    scrub_interval_i : Signal, in
        Least number of cycles between two scrubber reads.
    corrected_count_o : Signal, out
        Requests that found a correctable error.
    uncorrectable_count_o : Signal, out
        Requests that found an uncorrectable error.
    scrub_corrected_count_o : Signal, out
        Scrubber reads that found a correctable error.
    scrub_uncorrectable_count_o : Signal, out
        Scrubber reads that found an uncorrectable error.
    first_valid_o : Signal, out
        An error is on record.
    first_uncorrectable_o : Signal, out
        It was uncorrectable.
    first_scrub_o : Signal, out
        The scrubber found it.
    first_addr_o : Signal, out
        Its word address.
    first_syndrome_o : Signal, out
        Its syndrome.
    clear_i : Signal, in
        Bits 0 to 3 clear a counter each, and bit 4 the record.
    irq_enable_i : Signal, in
        A bit for each counter.
    irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise.
    sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `storage="external"`.
    sram_write_o : Signal, out
        The access is a write. Only with `storage="external"`.
    sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    sram_wdata_o : Signal, out
        Word to store. Only with `storage="external"`.
    sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `storage="external"`.
    mem_req_valid_o : Signal, out
        There is an access; the memory must make them in order. Only with `storage="stream"`.
    mem_req_ready_i : Signal, in
        It is taken on this edge. Only with `storage="stream"`.
    mem_req_write_o : Signal, out
        The access is a write, which gets no response. Only with `storage="stream"`.
    mem_req_addr_o : Signal, out
        Word address. Only with `storage="stream"`.
    mem_req_wdata_o : Signal, out
        Word to store. Only with `storage="stream"`.
    mem_rsp_valid_i : Signal, in
        There is a word; one for each read, in order. Only with `storage="stream"`.
    mem_rsp_ready_o : Signal, out
        Always 1: a read starts only if its word will fit. Only with `storage="stream"`.
    mem_rsp_rdata_i : Signal, in
        Word as read. Only with `storage="stream"`.
    error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `add="error-pins"`.
    error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`.
    error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `add="error-pins"`.
    error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `add="error-pins"`.
    uncorrectable_valid_o : Signal, out
        An uncorrectable error is on record. Only with `add="uncorrectable-log"`.
    uncorrectable_scrub_o : Signal, out
        The scrubber found it. Only with `add="uncorrectable-log"`.
    uncorrectable_addr_o : Signal, out
        Its word address. Only with `add="uncorrectable-log"`.
    uncorrectable_syndrome_o : Signal, out
        Its syndrome. Only with `add="uncorrectable-log"`.
    uncorrectable_clear_i : Signal, in
        Clear that record. Only with `add="uncorrectable-log"`.
    scrub_pass_o : Signal, out
        High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`.
    wr_valid_i : Signal, in
        There is a request. Only with `ports="simple-dual"`.
    wr_ready_o : Signal, out
        A request is taken on this edge. Only with `ports="simple-dual"`.
    wr_addr_i : Signal, in
        Word address. Only with `ports="simple-dual"`.
    wr_data_i : Signal, in
        Data to write. Only with `ports="simple-dual"`.
    wr_inject_i : Signal, in
        Stored bits that this write flips; normally 0. Only with `ports="simple-dual"`.
    wr_bad_addr_o : Signal, out
        This address is beyond the depth, so the write stores nothing. Only with `ports="simple-dual"`.
    rd_valid_i : Signal, in
        There is a request. Only with `ports="simple-dual"`.
    rd_ready_o : Signal, out
        A request is taken on this edge. Only with `ports="simple-dual"`.
    rd_addr_i : Signal, in
        Word address. Only with `ports="simple-dual"`.
    a_req_valid_i : Signal, in
        There is a request. Only with `ports="true-dual"`.
    a_req_ready_o : Signal, out
        A request is taken on this edge. Only with `ports="true-dual"`.
    a_req_write_i : Signal, in
        Write, not read. Only with `ports="true-dual"`.
    a_req_addr_i : Signal, in
        Word address. Only with `ports="true-dual"`.
    a_req_wdata_i : Signal, in
        Data to write. Only with `ports="true-dual"`.
    a_req_inject_i : Signal, in
        Stored bits that this write flips; normally 0. Only with `ports="true-dual"`.
    a_rsp_valid_o : Signal, out
        There is a response; one for each request, in order. Only with `ports="true-dual"`.
    a_rsp_ready_i : Signal, in
        The response is taken on this edge. Only with `ports="true-dual"`.
    a_rsp_rdata_o : Signal, out
        Data read; 0 for a write. Only with `ports="true-dual"`.
    a_rsp_corrected_o : Signal, out
        An error was corrected. Only with `ports="true-dual"`.
    a_rsp_uncorrectable_o : Signal, out
        The data is wrong. Only with `ports="true-dual"`.
    a_rsp_bad_addr_o : Signal, out
        The address is beyond the depth; nothing was accessed. Only with `ports="true-dual"`.
    a_init_done_o : Signal, out
        Reset and any initialisation are over. Only with `ports="true-dual"`.
    a_corrected_count_o : Signal, out
        Requests that found a correctable error. Only with `ports="true-dual"`.
    a_uncorrectable_count_o : Signal, out
        Requests that found an uncorrectable error. Only with `ports="true-dual"`.
    a_first_valid_o : Signal, out
        An error is on record. Only with `ports="true-dual"`.
    a_first_uncorrectable_o : Signal, out
        It was uncorrectable. Only with `ports="true-dual"`.
    a_first_addr_o : Signal, out
        Its word address. Only with `ports="true-dual"`.
    a_first_syndrome_o : Signal, out
        Its syndrome. Only with `ports="true-dual"`.
    a_clear_i : Signal, in
        Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `ports="true-dual"`.
    a_irq_enable_i : Signal, in
        A bit for each counter. Only with `ports="true-dual"`.
    a_irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
        `ports="true-dual"`.
    b_req_valid_i : Signal, in
        There is a request. Only with `ports="true-dual"`.
    b_req_ready_o : Signal, out
        A request is taken on this edge. Only with `ports="true-dual"`.
    b_req_write_i : Signal, in
        Write, not read. Only with `ports="true-dual"`.
    b_req_addr_i : Signal, in
        Word address. Only with `ports="true-dual"`.
    b_req_wdata_i : Signal, in
        Data to write. Only with `ports="true-dual"`.
    b_req_inject_i : Signal, in
        Stored bits that this write flips; normally 0. Only with `ports="true-dual"`.
    b_rsp_valid_o : Signal, out
        There is a response; one for each request, in order. Only with `ports="true-dual"`.
    b_rsp_ready_i : Signal, in
        The response is taken on this edge. Only with `ports="true-dual"`.
    b_rsp_rdata_o : Signal, out
        Data read; 0 for a write. Only with `ports="true-dual"`.
    b_rsp_corrected_o : Signal, out
        An error was corrected. Only with `ports="true-dual"`.
    b_rsp_uncorrectable_o : Signal, out
        The data is wrong. Only with `ports="true-dual"`.
    b_rsp_bad_addr_o : Signal, out
        The address is beyond the depth; nothing was accessed. Only with `ports="true-dual"`.
    b_init_done_o : Signal, out
        Reset and any initialisation are over. Only with `ports="true-dual"`.
    b_scrub_enable_i : Signal, in
        Run the scrubber. Only with `ports="true-dual"`.
    b_scrub_interval_i : Signal, in
        Least number of cycles between two scrubber reads. Only with `ports="true-dual"`.
    b_corrected_count_o : Signal, out
        Requests that found a correctable error. Only with `ports="true-dual"`.
    b_uncorrectable_count_o : Signal, out
        Requests that found an uncorrectable error. Only with `ports="true-dual"`.
    b_scrub_corrected_count_o : Signal, out
        Scrubber reads that found a correctable error. Only with `ports="true-dual"`.
    b_scrub_uncorrectable_count_o : Signal, out
        Scrubber reads that found an uncorrectable error. Only with `ports="true-dual"`.
    b_first_valid_o : Signal, out
        An error is on record. Only with `ports="true-dual"`.
    b_first_uncorrectable_o : Signal, out
        It was uncorrectable. Only with `ports="true-dual"`.
    b_first_scrub_o : Signal, out
        The scrubber found it. Only with `ports="true-dual"`.
    b_first_addr_o : Signal, out
        Its word address. Only with `ports="true-dual"`.
    b_first_syndrome_o : Signal, out
        Its syndrome. Only with `ports="true-dual"`.
    b_clear_i : Signal, in
        Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `ports="true-dual"`.
    b_irq_enable_i : Signal, in
        A bit for each counter. Only with `ports="true-dual"`.
    b_irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
        `ports="true-dual"`.
    req_poison_i : Signal, in
        This write stores an uncorrectable word. Only with `poison=True`.
    detect_only_i : Signal, in
        Flag every error and correct none. Only with `detect_only_input=True`.
    fault_seen_o : Signal, out
        The checker has found the decoder at fault. Only with `checker=True`.
    fault_clear_i : Signal, in
        Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`.
    fault_irq_enable_i : Signal, in
        Interrupt while fault_seen_o is high. Only with `checker=True`.
    fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    wr_sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `ports="simple-dual"`.
    wr_sram_addr_o : Signal, out
        Word address. Only with `ports="simple-dual"`.
    wr_sram_wdata_o : Signal, out
        Word to store. Only with `ports="simple-dual"`.
    rd_sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `ports="simple-dual"`.
    rd_sram_addr_o : Signal, out
        Word address. Only with `ports="simple-dual"`.
    rd_sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `ports="simple-dual"`.
    a_sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `ports="true-dual"`.
    a_sram_write_o : Signal, out
        The access is a write. Only with `ports="true-dual"`.
    a_sram_addr_o : Signal, out
        Word address. Only with `ports="true-dual"`.
    a_sram_wdata_o : Signal, out
        Word to store. Only with `ports="true-dual"`.
    a_sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `ports="true-dual"`.
    b_sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `ports="true-dual"`.
    b_sram_write_o : Signal, out
        The access is a write. Only with `ports="true-dual"`.
    b_sram_addr_o : Signal, out
        Word address. Only with `ports="true-dual"`.
    b_sram_wdata_o : Signal, out
        Word to store. Only with `ports="true-dual"`.
    b_sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `ports="true-dual"`.
    a_error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `ports="true-dual"`.
    a_error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `ports="true-dual"`.
    a_error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `ports="true-dual"`.
    a_error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `ports="true-dual"`.
    b_error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `ports="true-dual"`.
    b_error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `ports="true-dual"`.
    b_error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `ports="true-dual"`.
    b_error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `ports="true-dual"`.
    a_uncorrectable_valid_o : Signal, out
        An uncorrectable error is on record. Only with `ports="true-dual"`.
    a_uncorrectable_addr_o : Signal, out
        Its word address. Only with `ports="true-dual"`.
    a_uncorrectable_syndrome_o : Signal, out
        Its syndrome. Only with `ports="true-dual"`.
    a_uncorrectable_clear_i : Signal, in
        Clear that record. Only with `ports="true-dual"`.
    b_uncorrectable_valid_o : Signal, out
        An uncorrectable error is on record. Only with `ports="true-dual"`.
    b_uncorrectable_scrub_o : Signal, out
        The scrubber found it. Only with `ports="true-dual"`.
    b_uncorrectable_addr_o : Signal, out
        Its word address. Only with `ports="true-dual"`.
    b_uncorrectable_syndrome_o : Signal, out
        Its syndrome. Only with `ports="true-dual"`.
    b_uncorrectable_clear_i : Signal, in
        Clear that record. Only with `ports="true-dual"`.
    b_scrub_pass_o : Signal, out
        High for a cycle once the scrubber has checked its last word. Only with `ports="true-dual"`.
    wr_poison_i : Signal, in
        This write stores an uncorrectable word. Only with `poison=True`.
    a_req_poison_i : Signal, in
        This write stores an uncorrectable word. Only with `poison=True`.
    b_req_poison_i : Signal, in
        This write stores an uncorrectable word. Only with `poison=True`.
    a_detect_only_i : Signal, in
        Flag every error and correct none. Only with `detect_only_input=True`.
    b_detect_only_i : Signal, in
        Flag every error and correct none. Only with `detect_only_input=True`.
    a_fault_seen_o : Signal, out
        The checker has found the decoder at fault. Only with `checker=True`.
    a_fault_clear_i : Signal, in
        Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`.
    a_fault_irq_enable_i : Signal, in
        Interrupt while fault_seen_o is high. Only with `checker=True`.
    a_fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    b_fault_seen_o : Signal, out
        The checker has found the decoder at fault. Only with `checker=True`.
    b_fault_clear_i : Signal, in
        Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`.
    b_fault_irq_enable_i : Signal, in
        Interrupt while fault_seen_o is high. Only with `checker=True`.
    b_fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    """

    req_valid_i: Signal
    """There is a request."""
    req_ready_o: Signal
    """A request is taken on this edge."""
    req_write_i: Signal
    """Write, not read."""
    req_addr_i: Signal
    """Word address."""
    req_wdata_i: Signal
    """Data to write."""
    req_be_i: Signal
    """Bytes to write."""
    req_inject_i: Signal
    """Stored bits that this write flips; normally 0."""
    rsp_valid_o: Signal
    """There is a response; one for each request, in order, unless `ports` says otherwise."""
    rsp_ready_i: Signal
    """The response is taken on this edge."""
    rsp_rdata_o: Signal
    """Data read; 0 for a write, unless `ports` says otherwise."""
    rsp_corrected_o: Signal
    """An error was corrected."""
    rsp_uncorrectable_o: Signal
    """The data is wrong, or the partial write was not made, unless `ports` says otherwise."""
    rsp_bad_addr_o: Signal
    """The address is beyond the depth; nothing was accessed."""
    init_done_o: Signal
    """Reset and any initialisation are over."""
    scrub_enable_i: Signal
    """Run the scrubber."""
    scrub_interval_i: Signal
    """Least number of cycles between two scrubber reads."""
    corrected_count_o: Signal
    """Requests that found a correctable error."""
    uncorrectable_count_o: Signal
    """Requests that found an uncorrectable error."""
    scrub_corrected_count_o: Signal
    """Scrubber reads that found a correctable error."""
    scrub_uncorrectable_count_o: Signal
    """Scrubber reads that found an uncorrectable error."""
    first_valid_o: Signal
    """An error is on record."""
    first_uncorrectable_o: Signal
    """It was uncorrectable."""
    first_scrub_o: Signal
    """The scrubber found it."""
    first_addr_o: Signal
    """Its word address."""
    first_syndrome_o: Signal
    """Its syndrome."""
    clear_i: Signal
    """Bits 0 to 3 clear a counter each, and bit 4 the record."""
    irq_enable_i: Signal
    """A bit for each counter."""
    irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise."""
    sram_req_o: Signal
    """Access the SRAM on this edge. Only with `storage="external"`."""
    sram_write_o: Signal
    """The access is a write. Only with `storage="external"`."""
    sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    sram_wdata_o: Signal
    """Word to store. Only with `storage="external"`."""
    sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
    `storage="external"`."""
    mem_req_valid_o: Signal
    """There is an access; the memory must make them in order. Only with `storage="stream"`."""
    mem_req_ready_i: Signal
    """It is taken on this edge. Only with `storage="stream"`."""
    mem_req_write_o: Signal
    """The access is a write, which gets no response. Only with `storage="stream"`."""
    mem_req_addr_o: Signal
    """Word address. Only with `storage="stream"`."""
    mem_req_wdata_o: Signal
    """Word to store. Only with `storage="stream"`."""
    mem_rsp_valid_i: Signal
    """There is a word; one for each read, in order. Only with `storage="stream"`."""
    mem_rsp_ready_o: Signal
    """Always 1: a read starts only if its word will fit. Only with `storage="stream"`."""
    mem_rsp_rdata_i: Signal
    """Word as read. Only with `storage="stream"`."""
    error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `add="error-pins"`."""
    error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`."""
    error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `add="error-pins"`."""
    error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `add="error-pins"`."""
    uncorrectable_valid_o: Signal
    """An uncorrectable error is on record. Only with `add="uncorrectable-log"`."""
    uncorrectable_scrub_o: Signal
    """The scrubber found it. Only with `add="uncorrectable-log"`."""
    uncorrectable_addr_o: Signal
    """Its word address. Only with `add="uncorrectable-log"`."""
    uncorrectable_syndrome_o: Signal
    """Its syndrome. Only with `add="uncorrectable-log"`."""
    uncorrectable_clear_i: Signal
    """Clear that record. Only with `add="uncorrectable-log"`."""
    scrub_pass_o: Signal
    """High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`."""
    wr_valid_i: Signal
    """There is a request. Only with `ports="simple-dual"`."""
    wr_ready_o: Signal
    """A request is taken on this edge. Only with `ports="simple-dual"`."""
    wr_addr_i: Signal
    """Word address. Only with `ports="simple-dual"`."""
    wr_data_i: Signal
    """Data to write. Only with `ports="simple-dual"`."""
    wr_inject_i: Signal
    """Stored bits that this write flips; normally 0. Only with `ports="simple-dual"`."""
    wr_bad_addr_o: Signal
    """This address is beyond the depth, so the write stores nothing. Only with `ports="simple-
    dual"`."""
    rd_valid_i: Signal
    """There is a request. Only with `ports="simple-dual"`."""
    rd_ready_o: Signal
    """A request is taken on this edge. Only with `ports="simple-dual"`."""
    rd_addr_i: Signal
    """Word address. Only with `ports="simple-dual"`."""
    a_req_valid_i: Signal
    """There is a request. Only with `ports="true-dual"`."""
    a_req_ready_o: Signal
    """A request is taken on this edge. Only with `ports="true-dual"`."""
    a_req_write_i: Signal
    """Write, not read. Only with `ports="true-dual"`."""
    a_req_addr_i: Signal
    """Word address. Only with `ports="true-dual"`."""
    a_req_wdata_i: Signal
    """Data to write. Only with `ports="true-dual"`."""
    a_req_inject_i: Signal
    """Stored bits that this write flips; normally 0. Only with `ports="true-dual"`."""
    a_rsp_valid_o: Signal
    """There is a response; one for each request, in order. Only with `ports="true-dual"`."""
    a_rsp_ready_i: Signal
    """The response is taken on this edge. Only with `ports="true-dual"`."""
    a_rsp_rdata_o: Signal
    """Data read; 0 for a write. Only with `ports="true-dual"`."""
    a_rsp_corrected_o: Signal
    """An error was corrected. Only with `ports="true-dual"`."""
    a_rsp_uncorrectable_o: Signal
    """The data is wrong. Only with `ports="true-dual"`."""
    a_rsp_bad_addr_o: Signal
    """The address is beyond the depth; nothing was accessed. Only with `ports="true-dual"`."""
    a_init_done_o: Signal
    """Reset and any initialisation are over. Only with `ports="true-dual"`."""
    a_corrected_count_o: Signal
    """Requests that found a correctable error. Only with `ports="true-dual"`."""
    a_uncorrectable_count_o: Signal
    """Requests that found an uncorrectable error. Only with `ports="true-dual"`."""
    a_first_valid_o: Signal
    """An error is on record. Only with `ports="true-dual"`."""
    a_first_uncorrectable_o: Signal
    """It was uncorrectable. Only with `ports="true-dual"`."""
    a_first_addr_o: Signal
    """Its word address. Only with `ports="true-dual"`."""
    a_first_syndrome_o: Signal
    """Its syndrome. Only with `ports="true-dual"`."""
    a_clear_i: Signal
    """Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `ports="true-dual"`."""
    a_irq_enable_i: Signal
    """A bit for each counter. Only with `ports="true-dual"`."""
    a_irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
    `ports="true-dual"`."""
    b_req_valid_i: Signal
    """There is a request. Only with `ports="true-dual"`."""
    b_req_ready_o: Signal
    """A request is taken on this edge. Only with `ports="true-dual"`."""
    b_req_write_i: Signal
    """Write, not read. Only with `ports="true-dual"`."""
    b_req_addr_i: Signal
    """Word address. Only with `ports="true-dual"`."""
    b_req_wdata_i: Signal
    """Data to write. Only with `ports="true-dual"`."""
    b_req_inject_i: Signal
    """Stored bits that this write flips; normally 0. Only with `ports="true-dual"`."""
    b_rsp_valid_o: Signal
    """There is a response; one for each request, in order. Only with `ports="true-dual"`."""
    b_rsp_ready_i: Signal
    """The response is taken on this edge. Only with `ports="true-dual"`."""
    b_rsp_rdata_o: Signal
    """Data read; 0 for a write. Only with `ports="true-dual"`."""
    b_rsp_corrected_o: Signal
    """An error was corrected. Only with `ports="true-dual"`."""
    b_rsp_uncorrectable_o: Signal
    """The data is wrong. Only with `ports="true-dual"`."""
    b_rsp_bad_addr_o: Signal
    """The address is beyond the depth; nothing was accessed. Only with `ports="true-dual"`."""
    b_init_done_o: Signal
    """Reset and any initialisation are over. Only with `ports="true-dual"`."""
    b_scrub_enable_i: Signal
    """Run the scrubber. Only with `ports="true-dual"`."""
    b_scrub_interval_i: Signal
    """Least number of cycles between two scrubber reads. Only with `ports="true-dual"`."""
    b_corrected_count_o: Signal
    """Requests that found a correctable error. Only with `ports="true-dual"`."""
    b_uncorrectable_count_o: Signal
    """Requests that found an uncorrectable error. Only with `ports="true-dual"`."""
    b_scrub_corrected_count_o: Signal
    """Scrubber reads that found a correctable error. Only with `ports="true-dual"`."""
    b_scrub_uncorrectable_count_o: Signal
    """Scrubber reads that found an uncorrectable error. Only with `ports="true-dual"`."""
    b_first_valid_o: Signal
    """An error is on record. Only with `ports="true-dual"`."""
    b_first_uncorrectable_o: Signal
    """It was uncorrectable. Only with `ports="true-dual"`."""
    b_first_scrub_o: Signal
    """The scrubber found it. Only with `ports="true-dual"`."""
    b_first_addr_o: Signal
    """Its word address. Only with `ports="true-dual"`."""
    b_first_syndrome_o: Signal
    """Its syndrome. Only with `ports="true-dual"`."""
    b_clear_i: Signal
    """Bits 0 to 3 clear a counter each, and bit 4 the record. Only with `ports="true-dual"`."""
    b_irq_enable_i: Signal
    """A bit for each counter. Only with `ports="true-dual"`."""
    b_irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise. Only with
    `ports="true-dual"`."""
    req_poison_i: Signal
    """This write stores an uncorrectable word. Only with `poison=True`."""
    detect_only_i: Signal
    """Flag every error and correct none. Only with `detect_only_input=True`."""
    fault_seen_o: Signal
    """The checker has found the decoder at fault. Only with `checker=True`."""
    fault_clear_i: Signal
    """Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`."""
    fault_irq_enable_i: Signal
    """Interrupt while fault_seen_o is high. Only with `checker=True`."""
    fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    wr_sram_req_o: Signal
    """Access the SRAM on this edge. Only with `ports="simple-dual"`."""
    wr_sram_addr_o: Signal
    """Word address. Only with `ports="simple-dual"`."""
    wr_sram_wdata_o: Signal
    """Word to store. Only with `ports="simple-dual"`."""
    rd_sram_req_o: Signal
    """Access the SRAM on this edge. Only with `ports="simple-dual"`."""
    rd_sram_addr_o: Signal
    """Word address. Only with `ports="simple-dual"`."""
    rd_sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with `ports="simple-
    dual"`."""
    a_sram_req_o: Signal
    """Access the SRAM on this edge. Only with `ports="true-dual"`."""
    a_sram_write_o: Signal
    """The access is a write. Only with `ports="true-dual"`."""
    a_sram_addr_o: Signal
    """Word address. Only with `ports="true-dual"`."""
    a_sram_wdata_o: Signal
    """Word to store. Only with `ports="true-dual"`."""
    a_sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with `ports="true-
    dual"`."""
    b_sram_req_o: Signal
    """Access the SRAM on this edge. Only with `ports="true-dual"`."""
    b_sram_write_o: Signal
    """The access is a write. Only with `ports="true-dual"`."""
    b_sram_addr_o: Signal
    """Word address. Only with `ports="true-dual"`."""
    b_sram_wdata_o: Signal
    """Word to store. Only with `ports="true-dual"`."""
    b_sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with `ports="true-
    dual"`."""
    a_error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `ports="true-dual"`."""
    a_error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `ports="true-dual"`."""
    a_error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `ports="true-dual"`."""
    a_error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `ports="true-dual"`."""
    b_error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `ports="true-dual"`."""
    b_error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `ports="true-dual"`."""
    b_error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `ports="true-dual"`."""
    b_error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `ports="true-dual"`."""
    a_uncorrectable_valid_o: Signal
    """An uncorrectable error is on record. Only with `ports="true-dual"`."""
    a_uncorrectable_addr_o: Signal
    """Its word address. Only with `ports="true-dual"`."""
    a_uncorrectable_syndrome_o: Signal
    """Its syndrome. Only with `ports="true-dual"`."""
    a_uncorrectable_clear_i: Signal
    """Clear that record. Only with `ports="true-dual"`."""
    b_uncorrectable_valid_o: Signal
    """An uncorrectable error is on record. Only with `ports="true-dual"`."""
    b_uncorrectable_scrub_o: Signal
    """The scrubber found it. Only with `ports="true-dual"`."""
    b_uncorrectable_addr_o: Signal
    """Its word address. Only with `ports="true-dual"`."""
    b_uncorrectable_syndrome_o: Signal
    """Its syndrome. Only with `ports="true-dual"`."""
    b_uncorrectable_clear_i: Signal
    """Clear that record. Only with `ports="true-dual"`."""
    b_scrub_pass_o: Signal
    """High for a cycle once the scrubber has checked its last word. Only with `ports="true-dual"`."""
    wr_poison_i: Signal
    """This write stores an uncorrectable word. Only with `poison=True`."""
    a_req_poison_i: Signal
    """This write stores an uncorrectable word. Only with `poison=True`."""
    b_req_poison_i: Signal
    """This write stores an uncorrectable word. Only with `poison=True`."""
    a_detect_only_i: Signal
    """Flag every error and correct none. Only with `detect_only_input=True`."""
    b_detect_only_i: Signal
    """Flag every error and correct none. Only with `detect_only_input=True`."""
    a_fault_seen_o: Signal
    """The checker has found the decoder at fault. Only with `checker=True`."""
    a_fault_clear_i: Signal
    """Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`."""
    a_fault_irq_enable_i: Signal
    """Interrupt while fault_seen_o is high. Only with `checker=True`."""
    a_fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    b_fault_seen_o: Signal
    """The checker has found the decoder at fault. Only with `checker=True`."""
    b_fault_clear_i: Signal
    """Clear fault_seen_o; a fault in the same cycle is kept. Only with `checker=True`."""
    b_fault_irq_enable_i: Signal
    """Interrupt while fault_seen_o is high. Only with `checker=True`."""
    b_fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        init: Iterable[int] | None = None,
        depth: int = ...,
        storage: Literal["inferred", "external", "stream"] = "inferred",
        read_latency: int = 1,
        init_on_reset: bool = False,
        counter_bits: int = 16,
        response: Literal["registered", "direct"] = "registered",
        omit: str
        | Sequence[
            Literal[
                "inject",
                "counters",
                "log",
                "backpressure",
                "scrubber",
                "byte-writes",
                "write-back",
                "collision-guard",
            ]
        ] = (),
        add: str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]] = (),
        scrub_deadline: int = 256,
        on_error: Literal["fail", "acknowledge"] = "fail",
        ports: Literal["single", "simple-dual", "true-dual"] = "single",
        clocks: Literal[1, 2] = 1,
        outstanding: int = 64,
        id_bits: int = 4,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class SoftDecoder(_components.SoftDecoder):
    """Finds the most likely codeword for soft levels: `SoftDecoder(hdlgen.e18(soft_bits=3))`.

    Registers are in the `sync` domain, whose clock and reset take the place of those ports.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    latency : int
        Cycles from the inputs to their outputs.
    valid_i : Signal, in
        The inputs carry a word.
    soft_i : Signal, in
        A level for each bit of the word as read.
    valid_o : Signal, out
        The outputs carry a word.
    data_o : Signal, out
        Data of the most likely codeword.
    corrected_o : Signal, out
        That codeword differs from the hard decisions.
    stall_i : Signal, in
        Hold every register and take no word. Only with `stall=True`.
    """

    valid_i: Signal
    """The inputs carry a word."""
    soft_i: Signal
    """A level for each bit of the word as read."""
    valid_o: Signal
    """The outputs carry a word."""
    data_o: Signal
    """Data of the most likely codeword."""
    corrected_o: Signal
    """That codeword differs from the hard decisions."""
    stall_i: Signal
    """Hold every register and take no word. Only with `stall=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

class WishboneRam(_components.WishboneRam):
    """The ECC RAM as a Wishbone B4 classic slave: `WishboneRam(hdlgen.hsiao(32), depth=1024)`.

    Addresses count bytes. The scrubber is off until bit 0 of the register `control` is set.

    `depth` is required, unless `code` is the design of a RAM. The clock and the reset are those of the `sync`
    domain; `DomainRenamer` moves the RAM to another. With two clocks the domains are `write` and `read`,
    or `a` and `b`.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    init : iterable of int, optional
        Data words to preload inferred storage with. The words after them hold zero.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.

    Attributes
    ----------
    design : Design
        The code with these options.
    storage : MemoryData or None
        Inferred storage, whose codewords a testbench can upset.
    register_addresses : dict of str to int
        The address of each register, by name.
    wb_cyc_i : Signal, in
        Bus cycle.
    wb_stb_i : Signal, in
        Strobe.
    wb_we_i : Signal, in
        Write, not read.
    wb_adr_i : Signal, in
        Byte address.
    wb_sel_i : Signal, in
        Bytes to write.
    wb_dat_i : Signal, in
        Data to write.
    wb_dat_o : Signal, out
        Data read.
    wb_ack_o : Signal, out
        Done.
    wb_err_o : Signal, out
        Failed.
    irq_o : Signal, out
        A counter whose interrupt is enabled is not zero, unless `checker` says otherwise.
    sram_req_o : Signal, out
        Access the SRAM on this edge. Only with `storage="external"`.
    sram_write_o : Signal, out
        The access is a write. Only with `storage="external"`.
    sram_addr_o : Signal, out
        Word address. Only with `storage="external"`.
    sram_wdata_o : Signal, out
        Word to store. Only with `storage="external"`.
    sram_rdata_i : Signal, in
        Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
        `storage="external"`.
    mem_req_valid_o : Signal, out
        There is an access; the memory must make them in order. Only with `storage="stream"`.
    mem_req_ready_i : Signal, in
        It is taken on this edge. Only with `storage="stream"`.
    mem_req_write_o : Signal, out
        The access is a write, which gets no response. Only with `storage="stream"`.
    mem_req_addr_o : Signal, out
        Word address. Only with `storage="stream"`.
    mem_req_wdata_o : Signal, out
        Word to store. Only with `storage="stream"`.
    mem_rsp_valid_i : Signal, in
        There is a word; one for each read, in order. Only with `storage="stream"`.
    mem_rsp_ready_o : Signal, out
        Always 1: a read starts only if its word will fit. Only with `storage="stream"`.
    mem_rsp_rdata_i : Signal, in
        Word as read. Only with `storage="stream"`.
    error_corrected_o : Signal, out
        High for a cycle for each correctable error that is found. Only with `add="error-pins"`.
    error_uncorrectable_o : Signal, out
        High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`.
    error_addr_o : Signal, out
        Word address of that error, in that cycle. Only with `add="error-pins"`.
    error_fatal_o : Signal, out
        An uncorrectable error has been found since reset. Only with `add="error-pins"`.
    scrub_pass_o : Signal, out
        High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`.
    csr_wb_cyc_i : Signal, in
        Bus cycle. Only with `add="register-port"`.
    csr_wb_stb_i : Signal, in
        Strobe. Only with `add="register-port"`.
    csr_wb_we_i : Signal, in
        Write, not read. Only with `add="register-port"`.
    csr_wb_adr_i : Signal, in
        Byte address. Only with `add="register-port"`.
    csr_wb_sel_i : Signal, in
        Bytes to write. Only with `add="register-port"`.
    csr_wb_dat_i : Signal, in
        Data to write. Only with `add="register-port"`.
    csr_wb_dat_o : Signal, out
        Data read. Only with `add="register-port"`.
    csr_wb_ack_o : Signal, out
        Done. Only with `add="register-port"`.
    csr_wb_err_o : Signal, out
        Failed. Only with `add="register-port"`.
    fault_o : Signal, out
        The decoder was at fault with a word in the cycle before. Only with `checker=True`.
    """

    wb_cyc_i: Signal
    """Bus cycle."""
    wb_stb_i: Signal
    """Strobe."""
    wb_we_i: Signal
    """Write, not read."""
    wb_adr_i: Signal
    """Byte address."""
    wb_sel_i: Signal
    """Bytes to write."""
    wb_dat_i: Signal
    """Data to write."""
    wb_dat_o: Signal
    """Data read."""
    wb_ack_o: Signal
    """Done."""
    wb_err_o: Signal
    """Failed."""
    irq_o: Signal
    """A counter whose interrupt is enabled is not zero, unless `checker` says otherwise."""
    sram_req_o: Signal
    """Access the SRAM on this edge. Only with `storage="external"`."""
    sram_write_o: Signal
    """The access is a write. Only with `storage="external"`."""
    sram_addr_o: Signal
    """Word address. Only with `storage="external"`."""
    sram_wdata_o: Signal
    """Word to store. Only with `storage="external"`."""
    sram_rdata_i: Signal
    """Word as read, 1 cycle(s) later, unless `read_latency` says otherwise. Only with
    `storage="external"`."""
    mem_req_valid_o: Signal
    """There is an access; the memory must make them in order. Only with `storage="stream"`."""
    mem_req_ready_i: Signal
    """It is taken on this edge. Only with `storage="stream"`."""
    mem_req_write_o: Signal
    """The access is a write, which gets no response. Only with `storage="stream"`."""
    mem_req_addr_o: Signal
    """Word address. Only with `storage="stream"`."""
    mem_req_wdata_o: Signal
    """Word to store. Only with `storage="stream"`."""
    mem_rsp_valid_i: Signal
    """There is a word; one for each read, in order. Only with `storage="stream"`."""
    mem_rsp_ready_o: Signal
    """Always 1: a read starts only if its word will fit. Only with `storage="stream"`."""
    mem_rsp_rdata_i: Signal
    """Word as read. Only with `storage="stream"`."""
    error_corrected_o: Signal
    """High for a cycle for each correctable error that is found. Only with `add="error-pins"`."""
    error_uncorrectable_o: Signal
    """High for a cycle for each uncorrectable error that is found. Only with `add="error-pins"`."""
    error_addr_o: Signal
    """Word address of that error, in that cycle. Only with `add="error-pins"`."""
    error_fatal_o: Signal
    """An uncorrectable error has been found since reset. Only with `add="error-pins"`."""
    scrub_pass_o: Signal
    """High for a cycle once the scrubber has checked its last word. Only with `add="scrub-pass"`."""
    csr_wb_cyc_i: Signal
    """Bus cycle. Only with `add="register-port"`."""
    csr_wb_stb_i: Signal
    """Strobe. Only with `add="register-port"`."""
    csr_wb_we_i: Signal
    """Write, not read. Only with `add="register-port"`."""
    csr_wb_adr_i: Signal
    """Byte address. Only with `add="register-port"`."""
    csr_wb_sel_i: Signal
    """Bytes to write. Only with `add="register-port"`."""
    csr_wb_dat_i: Signal
    """Data to write. Only with `add="register-port"`."""
    csr_wb_dat_o: Signal
    """Data read. Only with `add="register-port"`."""
    csr_wb_ack_o: Signal
    """Done. Only with `add="register-port"`."""
    csr_wb_err_o: Signal
    """Failed. Only with `add="register-port"`."""
    fault_o: Signal
    """The decoder was at fault with a word in the cycle before. Only with `checker=True`."""
    def __init__(
        self,
        code: LinearCode | Design,
        *,
        init: Iterable[int] | None = None,
        depth: int = ...,
        storage: Literal["inferred", "external", "stream"] = "inferred",
        read_latency: int = 1,
        init_on_reset: bool = False,
        counter_bits: int = 16,
        response: Literal["registered", "direct"] = "registered",
        omit: str
        | Sequence[
            Literal[
                "inject",
                "counters",
                "log",
                "backpressure",
                "scrubber",
                "byte-writes",
                "write-back",
                "collision-guard",
            ]
        ] = (),
        add: str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port"]] = (),
        scrub_deadline: int = 256,
        on_error: Literal["fail", "acknowledge"] = "fail",
        ports: Literal["single", "simple-dual", "true-dual"] = "single",
        clocks: Literal[1, 2] = 1,
        outstanding: int = 64,
        id_bits: int = 4,
        flags: Literal["exact", "parity"] = "exact",
        invert: bool = False,
        address_bits: int = 0,
        poison: bool = False,
        detect_only: bool = False,
        detect_only_input: bool = False,
        outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
        nested: bool = False,
        erased_valid: bool = False,
        invert_mask: str | float | None = None,
        checker: bool = False,
        register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
        stages: int = 0,
        stall: bool = False,
        reset_active: Literal["low", "high"] = "low",
        reset_style: Literal["async", "sync"] = "async",
        style: Literal["shared", "plain"] = "shared",
        target: Literal["gates", "lut4", "lut6"] = "gates",
        keep: Literal["modules", "wires", "none"] = "modules",
        xor_fan_in: int = 2,
        extra_depth: int = 0,
        effort: int | None = None,
        fault_secure: bool = False,
        emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
        rename: str | Sequence[str] | Mapping[str, str] = (),
        timescale: str | None = None,
    ) -> None: ...

def analyze(
    code: LinearCode | Design,
    *,
    ber: str | float | Sequence[str | float] = (),
    upset_rate: str | float | None = None,
    memory_size: str | float | None = None,
    scrub_interval: str | None = None,
    samples: int | None = None,
    seed: int = 1,
    faults: str | PathLike[str] | None = None,
    layout: Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None = None,
    adjacent_rates: str | float | Sequence[str | float] = (),
    column_mux: int | None = None,
    lifetime: str | None = None,
    flags: Literal["exact", "parity"] = "exact",
    invert: bool = False,
    address_bits: int = 0,
    poison: bool = False,
    detect_only: bool = False,
    detect_only_input: bool = False,
    outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
    nested: bool = False,
    erased_valid: bool = False,
    invert_mask: str | float | None = None,
    checker: bool = False,
    register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
    stages: int = 0,
    stall: bool = False,
    reset_active: Literal["low", "high"] = "low",
    reset_style: Literal["async", "sync"] = "async",
    style: Literal["shared", "plain"] = "shared",
    target: Literal["gates", "lut4", "lut6"] = "gates",
    keep: Literal["modules", "wires", "none"] = "modules",
    xor_fan_in: int = 2,
    extra_depth: int = 0,
    effort: int | None = None,
    fault_secure: bool = False,
    emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
    rename: str | Sequence[str] | Mapping[str, str] = (),
    timescale: str | None = None,
) -> dict[str, Any]:
    """What errors do to a design, and how often: the dictionary that `hdlgen analyze --json` prints.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    ber : str | float | Sequence[str | float], default ()
        A bit error rate to tabulate, in place of the usual powers of ten.
    upset_rate : str | float | None, default None
        FIT. Upsets of one bit, in FIT per Mbit. The default is 1000.
    memory_size : str | float | None, default None
        Data that the memory holds. The default is 4MiB, or one rank of DRAM.
    scrub_interval : str | None, default None
        Time between two scrubs of a word. The default is 24h.
    samples : int | None, default None
        Error patterns to draw where there are too many to count. The default is 50000. From 100 to
        1000000.
    seed : int, default 1
        Random seed. From 0 to 10000000.
    faults : str | PathLike[str] | None, default None
        The fault model: upsets (the default), sram, dram, or a TOML file.
    layout : Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None, default None
        The DRAM bus. It makes dram the default model.
    adjacent_rates : str | float | Sequence[str | float], default ()
        For sram: FIT per Mbit of upsets of 2, 3, ... adjacent cells.
    column_mux : int | None, default None
        Words whose bits alternate in a row of cells. From 1 to 64.
    lifetime : str | None, default None
        Time in which permanent faults pile up. The default is 5y.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.
    """

@overload
def bch(
    data_bits: int,
    correct: Literal[2, 3] = 2,
    extended: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """BCH: corrects any two or three bits; extended, it also detects one more.

    Each bit has a point X of GF(2^m), and its column of H is (X, X^3), or (X, X^3, X^5) for three
    errors, followed by a 1 if the code is extended. Shortening keeps the points that are the smallest
    integers; X = 0 is the extension's. The first points whose columns are independent hold the check bits.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 512. Also spelt `k`.
    correct : Literal[2, 3], default 2
        Bits to correct.
    extended : bool, default False
        Add an overall parity bit, to detect one error more.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> [bch(k, extended=True).n for k in (32, 64, 128)]
    [45, 79, 145]
    >>> [bch(k, correct=3).n for k in (5, 64, 256)]
    [15, 85, 283]
    """

@overload
def bch(
    *,
    k: int,
    correct: Literal[2, 3] = 2,
    extended: bool = False,
    interleave: int = 1,
    granule: int | None = None,
) -> Code: ...
def compare(
    data_bits: int | None = None,
    *,
    ber: str | float | Sequence[str | float] = (),
    upset_rate: str | float | None = None,
    memory_size: str | float | None = None,
    scrub_interval: str | None = None,
    samples: int | None = None,
    seed: int = 1,
    faults: str | PathLike[str] | None = None,
    layout: Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None = None,
    adjacent_rates: str | float | Sequence[str | float] = (),
    column_mux: int | None = None,
    lifetime: str | None = None,
) -> dict[str, Any]:
    """Every family's cost and protection: the dictionary that `hdlgen compare --json` prints.

    Parameters
    ----------
    data_bits : int, optional
        Width of the data word. Leave it out with `layout`.
    ber : str | float | Sequence[str | float], default ()
        A bit error rate to tabulate, in place of the usual powers of ten.
    upset_rate : str | float | None, default None
        FIT. Upsets of one bit, in FIT per Mbit. The default is 1000.
    memory_size : str | float | None, default None
        Data that the memory holds. The default is 4MiB, or one rank of DRAM.
    scrub_interval : str | None, default None
        Time between two scrubs of a word. The default is 24h.
    samples : int | None, default None
        Error patterns to draw where there are too many to count. The default is 50000. From 100 to
        1000000.
    seed : int, default 1
        Random seed. From 0 to 10000000.
    faults : str | PathLike[str] | None, default None
        The fault model: upsets (the default), sram, dram, or a TOML file.
    layout : Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None, default None
        The DRAM bus. It makes dram the default model.
    adjacent_rates : str | float | Sequence[str | float], default ()
        For sram: FIT per Mbit of upsets of 2, 3, ... adjacent cells.
    column_mux : int | None, default None
        Words whose bits alternate in a row of cells. From 1 to 64.
    lifetime : str | None, default None
        Time in which permanent faults pile up. The default is 5y.
    """

def d4(
    length: int,
    data_bits: int | None = None,
    nonsystematic: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
    k: int | None = None,
) -> Code:
    """The largest SEC-DED code of length 4L, in a form with a regular trellis.

    Esmaeili and Gulliver's R_L(1,2) + C_{L,4}: a quasi-cyclic code on L blocks of four bits, plus the
    largest code of length L and distance 4 on the first bit of each block.

    Parameters
    ----------
    length : int
        Length of the code, a multiple of 4. From 4 to 1024.
    data_bits : int | None, default None
        Width of the data word, to shorten the code. From 1 to 4096. Also spelt `k`.
    nonsystematic : bool, default False
        Store the published bit order, with the published generator matrix.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> d4(24)
    <linear code (24,18), distance 4>
    """

@overload
def daec(data_bits: int, *, interleave: int = 1, granule: int | None = None) -> Code:
    """Corrects any one bit and any two adjacent bits.

    The columns are odd and distinct, and so are the sums of neighbours among themselves. The columns
    (1, x^i) of Abramson's code have that property; a search then exchanges and reorders them, so that few
    other pairs have the sum of two neighbours, since those are miscorrected.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 1012. Also spelt `k`.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> [daec(k).n for k in (16, 32)]
    [22, 39]
    """

@overload
def daec(*, k: int, interleave: int = 1, granule: int | None = None) -> Code: ...
def dram(
    layout: Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None = None,
    devices: int | None = None,
    pins: int | None = None,
    beats: int | None = None,
    data_devices: int | None = None,
    protect: Literal["device", "pins"] | None = None,
    correct: int | None = None,
    metadata_bits: int = 0,
    dead_device: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
    multipliers: bool = False,
) -> Code:
    """One codec for a whole DRAM burst: corrects a dead device, or whole pins.

    The word is ordered as it crosses the bus: bit (beat x devices + device) x pins + pin. The data fills
    the first devices in the same order, and any metadata follows it. Each device, or each pin, gives a byte
    to each of several Reed-Solomon codewords, whose corrections must agree.

    Parameters
    ----------
    layout : Literal["ddr4-18x4", "ddr4-9x8", "ddr5-10x4", "ddr5-9x4", "ddr5-5x8"] | None, default None
        A standard channel: its devices, and the pins of each.
    devices : int | None, default None
        In place of a layout: all devices of the channel. From 2 to 40.
    pins : int | None, default None
        Data pins of one device. From 1 to 32.
    beats : int | None, default None
        Length of a burst. From 1 to 64.
    data_devices : int | None, default None
        Devices that hold data, if a burst is not 64 bytes. From 1 to 40.
    protect : Literal["device", "pins"] | None, default None
        What to correct whole. By default devices, if two are spare.
    correct : int | None, default None
        Devices or pins to correct, if fewer than can be; more are then detected. From 1 to 4.
    metadata_bits : int, default 0
        More data bits, on pins taken from the checks. From 0 to 4096.
    dead_device : bool, default False
        Add dead_i, which erases devices that are known to be bad.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.
    multipliers : bool, default False
        Store other check bits, which also catch the same error in several devices.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> print(dram("ddr5-10x4").promise)
    corrects any fault of 1 device and detects any 2-bit error
    >>> print(dram("ddr5-9x4").promise)
    corrects any fault of up to 2 pins
    """

def dual(
    code: LinearCode | str | Mapping[str, Any],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The dual code, whose generator matrix is the code's H.

    Parameters
    ----------
    code : Code or str
        The code to start from. A code, or the words that make one: "hamming -k 4".
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> from hdlgen import hamming
    >>> dual(hamming(4))
    <linear code (7,3), distance 4>
    """

def e18(
    variant: Literal["8-6", "9-5-4", "9-5-8", "9-5-16"] = "8-6",
    data_bits: int | None = None,
    nonsystematic: bool = False,
    soft_bits: int | None = None,
    soft_stages: int = 6,
    *,
    interleave: int = 1,
    granule: int | None = None,
    k: int | None = None,
) -> Code:
    """Length 18: corrects two bits, and has a cheap soft-input decoder.

    The (18,8,6) and (18,9,5) codes of Esmaeili, Yazdani and Gulliver. Each is 8 or 16 cosets of a product
    of a parity and a repetition code, which Wagner's rule decodes.

    Parameters
    ----------
    variant : Literal["8-6", "9-5-4", "9-5-8", "9-5-16"], default "8-6"
        Data bits, distance, and parallel subtrellises.
    data_bits : int | None, default None
        Width of the data word, to shorten the code. From 1 to 4096. Also spelt `k`.
    nonsystematic : bool, default False
        Store the published bit order, with the published generator matrix.
    soft_bits : int | None, default None
        Q. Add a soft-input decoder with Q bits for each stored bit. From 1 to 8.
    soft_stages : int, default 6
        Its latency in cycles. From 1 to 32.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> e18().d, e18("9-5-4").k
    (6, 9)
    """

def extend(
    code: LinearCode | str | Mapping[str, Any],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """A code with an overall parity bit added, which makes an odd distance even.

    Parameters
    ----------
    code : Code or str
        The code to start from. A code, or the words that make one: "hamming -k 4".
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.
    """

def figures(
    code: LinearCode | Design,
    *,
    flags: Literal["exact", "parity"] = "exact",
    invert: bool = False,
    address_bits: int = 0,
    poison: bool = False,
    detect_only: bool = False,
    detect_only_input: bool = False,
    outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
    nested: bool = False,
    erased_valid: bool = False,
    invert_mask: str | float | None = None,
    checker: bool = False,
    register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
    stages: int = 0,
    stall: bool = False,
    reset_active: Literal["low", "high"] = "low",
    reset_style: Literal["async", "sync"] = "async",
    style: Literal["shared", "plain"] = "shared",
    target: Literal["gates", "lut4", "lut6"] = "gates",
    keep: Literal["modules", "wires", "none"] = "modules",
    xor_fan_in: int = 2,
    extra_depth: int = 0,
    effort: int | None = None,
    fault_secure: bool = False,
    emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
    rename: str | Sequence[str] | Mapping[str, str] = (),
    timescale: str | None = None,
    block: Literal["ram", "fifo"] | None = None,
    depth: int = ...,
    storage: Literal["inferred", "external", "stream"] = "inferred",
    read_latency: int = 1,
    init_on_reset: bool = False,
    counter_bits: int = 16,
    bus: Literal["none", "axi4lite", "wishbone", "axi4"] = "none",
    response: Literal["registered", "direct"] = "registered",
    omit: str
    | Sequence[
        Literal[
            "inject",
            "counters",
            "log",
            "backpressure",
            "scrubber",
            "byte-writes",
            "write-back",
            "collision-guard",
        ]
    ] = (),
    add: str
    | Sequence[
        Literal[
            "error-pins",
            "uncorrectable-log",
            "scrub-pass",
            "lock",
            "register-port",
            "levels",
            "inject",
            "counters",
            "log",
        ]
    ] = (),
    scrub_deadline: int = 256,
    on_error: Literal["fail", "acknowledge"] = "fail",
    ports: Literal["single", "simple-dual", "true-dual"] = "single",
    clocks: Literal[1, 2] = 1,
    outstanding: int = 64,
    id_bits: int = 4,
) -> dict[str, Any]:
    """A design's gates, depth and other figures: the dictionary that `hdlgen report --json` prints.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.
    block : Literal["ram", "fifo"] | None, default None
        The block around the codec.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    bus : Literal["none", "axi4lite", "wishbone", "axi4"], default "none"
        Put the RAM on this bus, with its controls and counters as registers.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port",
        "levels", "inject", "counters", "log"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.
    """

def generate(
    code: LinearCode | Design,
    folder: str | PathLike[str] = "rtl_out",
    *,
    name: str | None = None,
    force: bool = False,
    flags: Literal["exact", "parity"] = "exact",
    invert: bool = False,
    address_bits: int = 0,
    poison: bool = False,
    detect_only: bool = False,
    detect_only_input: bool = False,
    outputs: str | Sequence[Literal["check", "codeword", "mask", "position"]] = (),
    nested: bool = False,
    erased_valid: bool = False,
    invert_mask: str | float | None = None,
    checker: bool = False,
    register: str | Sequence[Literal["input", "syndrome", "output"]] = (),
    stages: int = 0,
    stall: bool = False,
    reset_active: Literal["low", "high"] = "low",
    reset_style: Literal["async", "sync"] = "async",
    style: Literal["shared", "plain"] = "shared",
    target: Literal["gates", "lut4", "lut6"] = "gates",
    keep: Literal["modules", "wires", "none"] = "modules",
    xor_fan_in: int = 2,
    extra_depth: int = 0,
    effort: int | None = None,
    fault_secure: bool = False,
    emit: str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]] = (),
    rename: str | Sequence[str] | Mapping[str, str] = (),
    timescale: str | None = None,
    block: Literal["ram", "fifo"] | None = None,
    depth: int = ...,
    storage: Literal["inferred", "external", "stream"] = "inferred",
    read_latency: int = 1,
    init_on_reset: bool = False,
    counter_bits: int = 16,
    bus: Literal["none", "axi4lite", "wishbone", "axi4"] = "none",
    response: Literal["registered", "direct"] = "registered",
    omit: str
    | Sequence[
        Literal[
            "inject",
            "counters",
            "log",
            "backpressure",
            "scrubber",
            "byte-writes",
            "write-back",
            "collision-guard",
        ]
    ] = (),
    add: str
    | Sequence[
        Literal[
            "error-pins",
            "uncorrectable-log",
            "scrub-pass",
            "lock",
            "register-port",
            "levels",
            "inject",
            "counters",
            "log",
        ]
    ] = (),
    scrub_deadline: int = 256,
    on_error: Literal["fail", "acknowledge"] = "fail",
    ports: Literal["single", "simple-dual", "true-dual"] = "single",
    clocks: Literal[1, 2] = 1,
    outstanding: int = 64,
    id_bits: int = 4,
) -> Path:
    """Write a design's files. With a block's options, such as a RAM's `depth`, that block is among them.

    Parameters
    ----------
    code : Code or Design
        A code such as `hdlgen.hsiao(32)`, or a design from `hdlgen.load`, which keeps those of its
        options that are not given here.
    folder : str or path, default "rtl_out"
        Where the files go.
    name : str, optional
        Starts the name of each file and module. By default it is like `hsiao_72_64`.
    force : bool, default False
        Overwrite files that are not from this design.
    flags : Literal["exact", "parity"], default "exact"
        When corrected_o rises: for exactly the correctable errors, or, with fewer gates, for every
        error of odd parity.
    invert : bool, default False
        Invert some check bits, so that a word of all zeros or all ones is flagged.
    address_bits : int, default 0
        Add addr_i of this width. It enters the check bits, so that a wrong address is flagged. From 0
        to 64.
    poison : bool, default False
        Add poison_i, which stores a word that reads as uncorrectable.
    detect_only : bool, default False
        Never correct, and so flag more errors: all of fewer bits than the distance.
    detect_only_input : bool, default False
        Add detect_only_i, which turns correction off at run time.
    outputs : str | Sequence[Literal["check", "codeword", "mask", "position"]], default ()
        Add outputs for the check bits, the corrected codeword, or the mask or position of the error. A
        list, or one string with commas.
    nested : bool, default False
        Add width_i: the fewer data bits, the more errors are corrected.
    erased_valid : bool, default False
        Make the all-one word a clean codeword, for erased flash.
    invert_mask : str | float | None, default None
        XOR this constant onto the codeword; its bit 0 is codeword bit 0.
    checker : bool, default False
        Add fault_o, which rises when one wrong gate of the decoder spoils the data or hides an error.
    register : str | Sequence[Literal["input", "syndrome", "output"]], default ()
        Put registers at these places, as an alternative to stages. A list, or one string with commas.
    stages : int, default 0
        N. Pipeline each module in N registered stages of even depth. From 0 to 32.
    stall : bool, default False
        Add stall_i, which holds the pipeline.
    reset_active : Literal["low", "high"], default "low"
        The polarity of the reset: low gives rst_ni, and high gives rst_i.
    reset_style : Literal["async", "sync"], default "async"
        Whether the reset is asynchronous or synchronous.
    style : Literal["shared", "plain"], default "shared"
        Share XOR terms between outputs, or write plain equations and leave that to synthesis.
    target : Literal["gates", "lut4", "lut6"], default "gates"
        Shape the logic for ASIC gates, or for an FPGA with LUTs of 4 or 6 inputs.
    keep : Literal["modules", "wires", "none"], default "modules"
        How synthesis is told to keep the structure: by small modules, by attributes, or not at all.
    xor_fan_in : int, default 2
        Most inputs of one XOR gate. From 2 to 8.
    extra_depth : int, default 0
        Allow so many more levels of XORs, to save gates. From 0 to 16.
    effort : int | None, default None
        Rounds of search for fewer XORs. The default is 1 for a dense matrix file, and otherwise 0. From
        0 to 100.
    fault_secure : bool, default False
        Build an encoder in which no single wrong gate stores a word that reads as wrong data.
    emit : str | Sequence[Literal["c", "vhdl", "fusesoc", "selftest"]], default ()
        Also write a C model, VHDL, a FuseSoC core file or self-test words. A list, or one string with
        commas.
    rename : str | Sequence[str] | Mapping[str, str], default ()
        Rename a port, or the module 'encoder' or 'decoder'. A list, or one string with commas.
    timescale : str | None, default None
        Start each Verilog file with this `timescale.
    block : Literal["ram", "fifo"] | None, default None
        The block around the codec.
    depth : int
        Number of words. From 2 to 4294967296.
    storage : Literal["inferred", "external", "stream"], default "inferred"
        Where the words are kept: in an array in the module, in an SRAM outside it, or behind the
        valid/ready port of a DRAM controller.
    read_latency : int, default 1
        Cycles that the storage takes to read; 2 gives block RAM its output register. From 1 to 8.
    init_on_reset : bool, default False
        Write zero to every word after each reset.
    counter_bits : int, default 16
        Width of the error counters. From 1 to 32.
    bus : Literal["none", "axi4lite", "wishbone", "axi4"], default "none"
        Put the RAM on this bus, with its controls and counters as registers.
    response : Literal["registered", "direct"], default "registered"
        Answer from a register, or a cycle sooner, straight from the decoder.
    omit : tuple, default ()
        Parts to leave out, with their ports and registers. A list, or one string with commas. Its type
        is str | Sequence[Literal["inject", "counters", "log", "backpressure", "scrubber",
        "byte-writes", "write-back", "collision-guard"]].
    add : tuple, default ()
        Parts to add, with their ports and registers. A list, or one string with commas. Its type is str
        | Sequence[Literal["error-pins", "uncorrectable-log", "scrub-pass", "lock", "register-port",
        "levels", "inject", "counters", "log"]].
    scrub_deadline : int, default 256
        Cycles after which a waiting scrubber goes before requests; 0 for never. From 0 to 65536.
    on_error : Literal["fail", "acknowledge"], default "fail"
        How a bus ends a bad access: with its error response, or as a good one.
    ports : Literal["single", "simple-dual", "true-dual"], default "single"
        One port; one that writes and one that reads; or two that do both.
    clocks : Literal[1, 2], default 1
        2 gives each of two ports its own clock.
    outstanding : int, default 64
        Most requests under way in stream storage. From 1 to 4096.
    id_bits : int, default 4
        Width of AXI4's IDs. From 1 to 32.

    Returns
    -------
    Path
        The manifest.
    """

def golay(
    length: Literal[23, 24] = 24,
    data_bits: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
    k: int | None = None,
) -> Code:
    """Golay: corrects three bits in a word of up to 12 data bits.

    H = [P | I] for the symmetric, self-inverse matrix P that is built from the squares modulo 11. The
    perfect (23,12) code lacks the last check bit, and shortening drops the highest data bits.

    Parameters
    ----------
    length : Literal[23, 24], default 24
        24 also detects four errors.
    data_bits : int | None, default None
        Width of the data word, to shorten the code. From 1 to 4096. Also spelt `k`.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> golay().d, golay(23).d, golay(data_bits=8).n
    (8, 7, 20)
    """

@overload
def hamming(
    data_bits: int,
    extended: bool = False,
    bounded: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """Hamming: corrects one bit with the fewest check bits; extended, it also detects two.

    The columns of H are distinct and non-zero; a shortened code keeps the lightest. The extended code's top
    bit makes every codeword even. Its row of H is the all-one row plus all the others, which keeps the
    syndrome equal to the stored check bits XOR the recomputed ones.

    A bounded code is for on-die ECC, as in DDR5: whatever goes wrong inside one block, the decoder flips no
    bit outside it. That can take more check bits.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    extended : bool, default False
        Add an overall parity bit, to detect two errors.
    bounded : int | None, default None
        N. Keep miscorrection inside each aligned block of N data bits. From 2 to 4096.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> hamming(4).n, hamming(4, extended=True).d, hamming(128, bounded=16).n
    (7, 4, 136)
    """

@overload
def hamming(
    *,
    k: int,
    extended: bool = False,
    bounded: int | None = None,
    interleave: int = 1,
    granule: int | None = None,
) -> Code: ...
@overload
def hsiao(
    data_bits: int, check_bits: int | None = None, *, interleave: int = 1, granule: int | None = None
) -> Code:
    """Hsiao SEC-DED: corrects one bit and detects two, with the least logic.

    The columns of H are distinct and odd, so no three sum to zero and the distance is 4. They are the
    lightest such columns, chosen so that the row weights differ by at most one.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    check_bits : int | None, default None
        Check bits, if more than the fewest. From 1 to 32.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> code = hsiao(64)
    >>> code.n, {row.bit_count() for row in code.h_rows}
    (72, {27})
    """

@overload
def hsiao(
    *, k: int, check_bits: int | None = None, interleave: int = 1, granule: int | None = None
) -> Code: ...
def interleaved(
    lane: LinearCode | str | Mapping[str, Any] | Sequence[LinearCode | str | Mapping[str, Any]],
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """Different codes of one length, interleaved bit by bit. For one code, use interleave.

    Bit j of lane i is stored as bit j N + i, so a burst is spread over the N lanes, which are decoded
    apart. The distance is that of the weakest lane.

    Parameters
    ----------
    lane : Code or str, or a list of them
        The code of one lane. A code, or the words that make one: "hamming -k 4".
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> from hdlgen import hamming
    >>> print(interleaved((hamming(4), hamming(3, extended=True))).promise)
    corrects any 1-bit error or error within 2 adjacent bits
    """

def kronecker(
    code: LinearCode | str | Mapping[str, Any] | Sequence[LinearCode | str | Mapping[str, Any]],
    power: int = 1,
    min_weight: int = 1,
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The Kronecker product of generator matrices.

    The distances multiply. The rows of weight 2^(m-r) or more of the m-th power of [11, 01] span RM(r,m).

    Parameters
    ----------
    code : Code or str, or a list of them
        A factor. A code, or the words that make one: "hamming -k 4".
    power : int, default 1
        Repeat the factors this often. From 1 to 9.
    min_weight : int, default 1
        Keep only rows this heavy. From 1 to 512.
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> kronecker((span(("11", "01"), nonsystematic=True),), power=4, min_weight=4)
    <linear code (16,11), distance 4>
    """

def matrix(
    file: str | PathLike[str],
    generator: bool = False,
    bit_zero: Literal["left", "right"] | None = None,
    data_positions: str | Sequence[str] = (),
    check_positions: str | Sequence[str] = (),
    width: int | None = None,
    data_only: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """Your own code, from a file with its parity-check or generator matrix.

    The file holds rows of 0 and 1, CSV, a numpy or MATLAB print-out, masks, HDL equations, alist or JSON.
    The bit positions and the syndrome stay as the file has them.

    Parameters
    ----------
    file : str | PathLike[str]
        The file that holds the matrix.
    generator : bool, default False
        It is a generator matrix: row i is data bit i's codeword.
    bit_zero : Literal["left", "right"] | None, default None
        The end of a row that is bit 0, if not left for bits, right for masks.
    data_positions : str | Sequence[str], default ()
        Where data bits 0, 1, ... are stored, as in 2,4-6. A list, or one string with commas.
    check_positions : str | Sequence[str], default ()
        Where the check bits are stored, as in 0,1,3. A list, or one string with commas.
    width : int | None, default None
        Width of the masks. From 1 to 4352.
    data_only : bool, default False
        The rows cover the data alone; add a check bit for each.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.
    """

@overload
def ols(
    data_bits: int, correct: Literal[1, 2, 3] = 1, *, interleave: int = 1, granule: int | None = None
) -> Code:
    """Orthogonal Latin squares: the fastest read, at the price of check bits.

    To correct t bits, each data bit enters 2t checks, and no two data bits share more than one. A data bit
    is flipped when more than t of its checks fail, without waiting for the flags. A square of m by m data
    bits takes 2tm check bits.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    correct : Literal[1, 2, 3], default 1
        Bits to correct.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> ols(64), ols(64, correct=2)
    (<linear code (80,64), distance 3>, <linear code (96,64), distance 5>)
    """

@overload
def ols(
    *, k: int, correct: Literal[1, 2, 3] = 1, interleave: int = 1, granule: int | None = None
) -> Code: ...
@overload
def panchenko(data_bits: int, *, interleave: int = 1, granule: int | None = None) -> Code:
    """Panchenko SEC-DED: as hsiao, but miscorrects fewer triple errors.

    The columns are every (r-4)-bit value joined with each of 1, 2, 4, 8 and 15; no three sum to zero.
    Shortening removes, one at a time, the column that lies in the most weight-4 codewords; ties are
    broken in several ways, and the best result is kept. H keeps this form, in which the flags are cheap.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> panchenko(64).n
    72
    """

@overload
def panchenko(*, k: int, interleave: int = 1, granule: int | None = None) -> Code: ...
@overload
def parity(data_bits: int, *, interleave: int = 1, granule: int | None = None) -> Code:
    """Even parity: one check bit detects any odd number of errors, and corrects none.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> bin(parity(3).h_rows[0])
    '0b1111'
    """

@overload
def parity(*, k: int, interleave: int = 1, granule: int | None = None) -> Code: ...
def plotkin(
    u: LinearCode | str | Mapping[str, Any],
    v: LinearCode | str | Mapping[str, Any],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The |u|u+v| construction, of distance min(2 d_u, d_v).

    Parameters
    ----------
    u : Code or str
        The code of u. A code, or the words that make one: "hamming -k 4".
    v : Code or str
        The code of v. A code, or the words that make one: "hamming -k 4".
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> from hdlgen import parity
    >>> plotkin(parity(3), span(("1111",)))
    <linear code (8,4), distance 4>
    """

def product(
    rows: LinearCode | str | Mapping[str, Any],
    columns: LinearCode | str | Mapping[str, Any],
    incomplete: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The product of two codes: an array whose rows and columns are codewords.

    The distance is d1 d2, or at least d1 + d2 - 1 without the checks on checks. The data fills the array row
    by row. The decoder corrects the rows and then the columns, which falls short of half the distance.

    Parameters
    ----------
    rows : Code or str
        The code of every row. A code, or the words that make one: "hamming -k 4".
    columns : Code or str
        The code of every column. A code, or the words that make one: "hamming -k 4".
    incomplete : bool, default False
        Leave out the checks on checks.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> from hdlgen import hamming
    >>> code = product(hamming(4), hamming(4))
    >>> code.n, code.k, code.d, code.promise.corrects
    (49, 16, 9, 3)
    """

def puncture(
    code: LinearCode | str | Mapping[str, Any],
    positions: str | Sequence[str],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """A code with some bits left out: the same data, and less distance.

    Parameters
    ----------
    code : Code or str
        The code to start from. A code, or the words that make one: "hamming -k 4".
    positions : str | Sequence[str]
        The codeword bits to remove, such as 0,4-6. A list, or one string with commas.
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.
    """

def qc(
    circulant: int,
    polys: str | Sequence[str],
    data_bits: int | None = None,
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
    k: int | None = None,
) -> Code:
    """Quasi-cyclic: a row of circulants, for short words at a large distance.

    Row i of the generator holds x^i c(x) modulo x^M - 1 for each polynomial c. If all of them share a
    factor of degree r with x^M - 1, the code is degenerate and has M - r data bits.
    `hdlgen search qc` finds good polynomials.

    Parameters
    ----------
    circulant : int
        Size of each circulant block. From 2 to 1024.
    polys : str | Sequence[str]
        One polynomial for each block, in octal; bit i is the term x^i. A list, or one string with
        commas.
    data_bits : int | None, default None
        Width of the data word, to shorten the code. From 1 to 4096. Also spelt `k`.
    nonsystematic : bool, default False
        Store the circulant form, not {check, data}.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> qc(8, ("1", "27")), qc(7, ("13", "35"))
    (<linear code (16,8), distance 5>, <linear code (14,4), distance 7>)
    """

def rm(
    order: int,
    log_length: int,
    data_bits: int | None = None,
    nonsystematic: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
    k: int | None = None,
) -> Code:
    """Reed-Muller: corrects many bits by majority logic.

    A codeword holds the values of a polynomial of degree at most R at the 2^M points of the binary cube.
    The points with at most R ones determine it, and carry the data. Shortening drops the first monomials,
    which makes the same points zero in every codeword, and leaves the distance as it is.

    Parameters
    ----------
    order : int
        R. Highest degree; the distance is 2^(M-R). From 0 to 7.
    log_length : int
        M. The length is 2^M. From 1 to 7.
    data_bits : int | None, default None
        Width of the data word, to shorten the code. From 1 to 4096. Also spelt `k`.
    nonsystematic : bool, default False
        Store the polynomial whose coefficients are the data.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> code = rm(order=2, log_length=5)
    >>> code.n, code.k, code.d
    (32, 16, 8)
    """

@overload
def rs(
    data_bits: int,
    symbol_bits: Literal[4, 8, 16] = 8,
    check_symbols: int = 2,
    correct: int | None = None,
    erasures: bool = False,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """Reed-Solomon: corrects whole symbols, such as dead chips.

    Each symbol has a point x of GF(2^b) and the column (1, x, x^2, ...), so that any R columns are
    independent. The points are the sums of a Cantor basis in counting order, over which a polynomial is
    cheap to evaluate. With two or three check symbols of 4 or 8 bits the code is the extended one: the check
    symbols have the identity, and the data the non-zero points whose columns have the fewest ones as bits.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    symbol_bits : Literal[4, 8, 16], default 8
        Width of one symbol, such as a memory device.
    check_symbols : int, default 2
        Two for each symbol to correct, one for each to detect. From 2 to 8.
    correct : int | None, default None
        Symbols to correct, if fewer than half the check symbols; more are then detected. From 0 to 4.
    erasures : bool, default False
        Add erased_i: a symbol known to be bad takes one check symbol.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> rs(64).n, rs(128).n, rs(32, symbol_bits=4, check_symbols=3).n
    (80, 144, 44)
    >>> print(rs(256, check_symbols=8, correct=3).promise)
    corrects any error in 3 aligned 8-bit symbols and detects any error in 5 aligned 8-bit symbols
    """

@overload
def rs(
    *,
    k: int,
    symbol_bits: Literal[4, 8, 16] = 8,
    check_symbols: int = 2,
    correct: int | None = None,
    erasures: bool = False,
    interleave: int = 1,
    granule: int | None = None,
) -> Code: ...
@overload
def s4ed(data_bits: int, *, interleave: int = 1, granule: int | None = None) -> Code:
    """SEC-DED that also detects any error inside one aligned 4-bit device.

    Split a column into halves. A device has the columns (u, b), (u + a, b), (a, v) and (a, v + b), for odd
    u and v and even, non-zero a and b. All are odd, and any three of a device sum to a word with one zero
    half, which is no column. Of many choices of devices for the check bits, the lightest is kept.

    Parameters
    ----------
    data_bits : int
        Width of the data word. From 1 to 4096. Also spelt `k`.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> s4ed(64).n
    72
    """

@overload
def s4ed(*, k: int, interleave: int = 1, granule: int | None = None) -> Code: ...
def shorten(
    code: LinearCode | str | Mapping[str, Any],
    positions: str | Sequence[str],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The codewords that are zero in some bits, without those: less data, and no less distance.

    Parameters
    ----------
    code : Code or str
        The code to start from. A code, or the words that make one: "hamming -k 4".
    positions : str | Sequence[str]
        The codeword bits to remove, such as 0,4-6. A list, or one string with commas.
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.
    """

def span(
    rows: str | Sequence[str],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """The code that some rows span, as a part for the other constructions.

    Parameters
    ----------
    rows : str | Sequence[str]
        Rows of 0 and 1, bit 0 first. A list, or one string with commas.
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> span(("1100", "0110", "0011"))
    <linear code (4,3), distance 2>
    """

def squaring(
    code: LinearCode | str | Mapping[str, Any] | Sequence[LinearCode | str | Mapping[str, Any]],
    nonsystematic: bool = False,
    correct: int | None = None,
    *,
    interleave: int = 1,
    granule: int | None = None,
) -> Code:
    """Squaring of a chain C0, C1, ..., Cm of subcodes, in m levels.

    One level gives the words (a + x, b + x) for a and b in C1 and x in C0. Each further level squares the
    results for C0, ..., Cm-1 and for C1, ..., Cm. The distance is the least of 2^(m-i) d_i.

    Parameters
    ----------
    code : Code or str, or a list of them
        The next subcode of the chain. A code, or the words that make one: "hamming -k 4".
    nonsystematic : bool, default False
        Keep the construction's bit order and generator matrix.
    correct : int | None, default None
        Bits to correct, if fewer than the distance allows; more are then detected. From 0 to 64.
    interleave : int, default 1
        N. Split the word over N interleaved codes, against bursts. From 1 to 64.
    granule : int | None, default None
        N. Give each N data bits their own code, so that they can be written alone. From 1 to 4096.

    Returns
    -------
    Code
        The code, with `encode` and `decode`.

    Examples
    --------
    >>> squaring((span(("10", "01")), span(("11",)), span(("00",))))
    <linear code (8,4), distance 4>
    """
