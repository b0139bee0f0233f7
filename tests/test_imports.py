from graphlib import TopologicalSorter

import grimp


def test_there_is_no_circle_of_files():
    """Deferred imports count too."""
    graph = grimp.build_graph("hdlgen", exclude_type_checking_imports=False, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(graph.modules) > 100
