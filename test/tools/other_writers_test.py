# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

"""Reads one graph as pandas, R, NetworkX, igraph and SciPy write it.

The arguments are the khcore program and the number of edges.
"""

import json
import random
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile
from pathlib import Path
from typing import Any

import igraph  # type: ignore
import networkx as nx  # type: ignore
import pandas as pd  # type: ignore
import scipy.io  # type: ignore

EDGES = int(sys.argv[2])
FIRST_ID = 100000 - 7  # R writes 100000 as 1e+05.


class Writers(unittest.TestCase):
    numbered: Any
    named: Any
    cores: dict[int, int]

    @classmethod
    def setUpClass(cls) -> None:
        graph = nx.gnm_random_graph(EDGES // 5, EDGES, seed=1)
        graph.remove_nodes_from(list(nx.isolates(graph)))
        cls.cores = nx.core_number(graph)
        cls.numbered = graph
        cls.named = nx.relabel_nodes(graph, "p{}x".format)

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def path(self, name: str) -> str:
        return str(self.folder / name)

    def check(self, name: str, naming: Any, *options: str) -> None:
        """naming(v) is what the file calls vertex v of the numbered graph."""
        self.compare(name, {str(naming(v)): k for v, k in self.cores.items()},
                     self.numbered.size(), *options)

    def compare(self, name: str, cores: Any, edges: int, *more: str) -> None:
        with self.subTest(name):
            summary = self.path("summary.json")
            run = subprocess.run(
                [sys.argv[1], "cores", self.path(name), "--hops", "1",
                 "--summary", summary, *more], capture_output=True, text=True)
            self.assertEqual(run.returncode, 0, run.stderr)
            rows = (row.split("\t") for row in run.stdout.splitlines()[1:])
            self.assertTrue({v: int(k) for v, k in rows} == cores, run.stderr)
            self.assertEqual(json.loads(Path(summary).read_text())["edges"],
                             edges)

    def frame(self, graph: Any, shuffled: bool = False) -> Any:
        edges = list(graph.edges)
        if shuffled:
            random.Random(1).shuffle(edges)
            edges = [edge[::(-1) ** i] for i, edge in enumerate(edges)]
        return pd.DataFrame(edges)

    def test_pandas(self) -> None:
        for graph, naming in (self.numbered, str), (self.named, "p{}x".format):
            for shuffled in False, True:
                table = self.frame(graph, shuffled)
                table.to_csv(self.path("index.csv"))
                table.to_csv(self.path("bare.csv"), header=False)
                table.assign(w=0.5).set_axis([0, 1, 2], axis=1).to_csv(
                    self.path("weights.tsv"), sep="\t")
                table.set_axis(["source", "target"], axis=1).to_json(
                    self.path("records.json"), orient="records")
                for first, column in {
                    "time.dat": 1500000000 + table.index // 9 * 20,
                    "date.dat": pd.to_datetime(table.index, unit="h").date,
                    "id.dat": 7000000 + 3 * table.index,
                }.items():
                    table.set_axis(column).to_csv(
                        self.path(first), header=False, sep="\t")
                table.assign(kind="pp")[[0, "kind", 1]].to_csv(
                    self.path("triples.tsv"), "\t", header=False, index=False)
                for name in ("index.csv bare.csv weights.tsv records.json "
                             "time.dat date.dat id.dat triples.tsv").split():
                    self.check(name, naming)
        self.frame(self.named).to_csv(self.path("plain.csv"), index=False)
        self.check("plain.csv", "p{}x".format)

        # A gap turns its column into reals.
        table = self.frame(self.numbered).set_axis(["from", "to"], axis=1)
        gap = pd.DataFrame({"from": [table["from"][0]], "to": [float("nan")]})
        pd.concat([table, gap]).to_csv(self.path("gap.csv"), index=False)
        self.check("gap.csv", str)

    def run_r(self, script: str) -> None:
        if not shutil.which("Rscript"):
            self.skipTest("R is missing")
        subprocess.run(["Rscript", "-e", script], cwd=self.folder, check=True)

    def test_r(self) -> None:
        self.frame(self.numbered).to_csv(
            self.path("in.csv"), header=False, index=False)
        self.run_r(f"""
            d <- read.csv("in.csv", header = FALSE)
            write.csv(d, "v1.csv")
            write.table(d, "table.txt")
            write.table(d, "unquoted.txt", quote = FALSE)
            e <- data.frame(from = d$V1 + {FIRST_ID}L, to = d$V2 + {FIRST_ID})
            write.csv(rbind(e, list(e$from[1], NA)), "scientific.csv")
            n <- data.frame(who = paste0("p", d$V1, "x"),
                            whom = paste0("p", d$V2, "x"))
            write.csv2(rbind(n, c(n$who[1], NA)), "names.csv")
            write.table(n, "names.txt")""")
        for name in "v1.csv", "table.txt", "unquoted.txt":
            self.check(name, str)
        self.check("scientific.csv", lambda v: v + FIRST_ID)
        for name in "names.csv", "names.txt":
            self.check(name, "p{}x".format)

    def test_networkx(self) -> None:
        for kind in "adjlist", "multiline_adjlist", "gexf":
            getattr(nx, f"write_{kind}")(self.named, self.path(kind))
            self.check(kind, "p{}x".format)
        grid = nx.relabel_nodes(self.numbered, lambda v: divmod(v, 10))
        nx.write_edgelist(grid, self.path("tuples"))
        nx.write_edgelist(grid, self.path("bare_tuples"), data=False)
        nx.set_node_attributes(grid, float("nan"), "size")
        for kind in "node_link", "cytoscape":
            data = getattr(nx, f"{kind}_data")(grid)
            Path(self.path(kind)).write_text(json.dumps(data))
        for name in "tuples", "bare_tuples", "node_link", "cytoscape":
            self.check(name, lambda v: divmod(v, 10))

    def test_igraph(self) -> None:
        graph = igraph.Graph.TupleList(self.named.edges)
        graph.write_graphml(self.path("g.graphml"))
        graph.write_gml(self.path("g.gml"))
        for name in "g.graphml", "g.gml":
            self.check(name, "p{}x".format, "--names", "name")

    def test_archives(self) -> None:
        nx.write_edgelist(self.numbered, self.path("out.g"), data=False)
        with tarfile.open(self.path("g.tar.bz2"), "w:bz2") as tar:
            for name in "g/README.g", "g/out.g", "g/meta.g":
                tar.add(self.path("out.g"), name)
        with zipfile.ZipFile(self.path("g.zip"), "w", 8) as archive:
            archive.writestr("readme.html", "<html>")
            archive.write(self.path("out.g"), "größe.edges")
        for name in "g.tar.bz2", "g.zip":
            self.check(name, str)

    def test_matrices(self) -> None:
        size = int(EDGES ** 0.5) + 5
        graph = nx.gnm_random_graph(size, 4 * size, seed=1)
        matrix = nx.to_pandas_adjacency(graph, dtype=int)
        matrix.to_csv(self.path("numbers.csv"))
        matrix.to_csv(self.path("header.csv"), index=False)
        (matrix * 2.5).rename("p{}x".format).rename(
            columns="p{}x".format).to_csv(self.path("names.csv"))
        igraph.Graph.from_networkx(graph).write_adjacency(self.path("bare"))
        scipy.io.mmwrite(self.path("g.mtx"), matrix.to_numpy("uint64"))
        self.run_r("""
            m <- as.matrix(read.table("bare"))
            dimnames(m) <- rep(list(paste0("p", 1:nrow(m) - 1, "x")), 2)
            write.table(m, "r.txt")""")
        namings: dict[str, Any] = {"numbers.csv header.csv": str,
                                   "names.csv r.txt": "p{}x".format,
                                   "bare g.mtx": lambda v: v + 1}
        for names, naming in namings.items():
            cores = {str(naming(v)): k
                     for v, k in nx.core_number(graph).items()}
            for name in names.split():
                self.compare(name, cores, graph.size())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
