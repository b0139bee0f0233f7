"""The timing constraints of a block with two clocks, for its data sheet."""

from hdlgen.support.document import Heading, Listing, Part


def crossing_constraints(module: str, more: str) -> list[Part]:
    return [
        Heading("Timing constraints"),
        "Besides the storage, only registers cross between the clocks, each into two flip-flops whose names "
        f"end in sync_stage0 and sync_stage1. {more}Limit the paths into the first to one period of the "
        "faster clock, and do not declare the clocks asynchronous as a whole, which would override that. "
        f"With `block` for the instance of {module}:",
        Listing(
            [
                "set first [get_cells block/*_sync_stage0*]",
                "# Vivado",
                "set_max_delay -datapath_only -from [all_fanin -flat -startpoints_only -only_cells "
                "[get_pins -of $first -filter {REF_PIN_NAME == D}]] -to $first $faster_period",
                "set_property ASYNC_REG true [get_cells block/*_sync_stage?*]",
                "# Other tools",
                "set_max_delay -to $first $faster_period",
                "set_false_path -hold -to $first",
            ]
        ),
        "A storage of flip-flops or LUTs has paths from the writing clock to the reading one. Give them the "
        "same limit. The lines for other tools have been run in OpenSTA, and none in a vendor's tool.",
    ]
