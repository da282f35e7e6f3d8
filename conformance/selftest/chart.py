#!/usr/bin/env python3
"""Draws the ratios in JSON reports of `oddcheck bench` as an SVG chart, and prints them as a Markdown table."""

import argparse
import json
import math
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from common import markdown_row

Row = dict[str, Any]

# Those that the chart shows. The table has all.
TITLES = {
    "mulgen": "Generator",
    "sign": "Signing",
    "mul": "Multiplication",
    "verify": "Verifying",
    "ecdh": "Key exchange",
    "hash": "Hashing",
}
COLOURS = ("#9aa7b1", "#1f77b4", "#e58606", "#2ca02c", "#9467bd", "#8c564b")
WIDTH, LEFT, RIGHT, TOP, BAR, GAP = 760, 120, 50, 76, 15, 12


@dataclass(frozen=True)
class Series:
    backend: str
    way: str  # what follows the name of a request, such as "-batch"

    def __str__(self) -> str:
        return self.backend + self.way.replace("-", ", ")


class Figures:
    """The rows that have a ratio, other than those of the peers that the ratios are taken to."""

    def __init__(self, reports: list[Row]) -> None:
        everything = [row for report in reports for row in report["results"]]
        names = {entry["backend"]: entry["name"] for report in reports for entry in report["coverage"]}
        compared = [row for row in everything if "compared_with" in row]
        peers = {row["compared_with"] for row in compared}
        self.processors = sorted({report["processor"] for report in reports})
        self.peers = {
            (row["group"], row["op"]): (names[row["backend"]], row["ns"])
            for row in compared
            if row["backend"] == row["compared_with"]
        }
        self.rows = {(row["group"], row["op"], row["backend"]): row for row in compared if row["backend"] not in peers}
        if not self.peers or not self.rows:
            raise ValueError("no backend in the reports is compared with another")

    def find(self, group: str, op: str, series: Series) -> Any:
        return self.rows.get((group, op + series.way, series.backend))


def table(figures: Figures, shown: list[Series]) -> str:
    def cell(row: Any) -> str:
        if row is None:
            return ""
        lower, upper = row["ratio_quartiles"]
        return f"{row['ratio']:.2f} ± {(upper - lower) / 2:.2f}"

    lines = [["Group", "Operation", "Fastest peer", "Its µs", *map(str, shown)], ["---"] * (4 + len(shown))]
    for (group, op), (peer, ns) in figures.peers.items():
        cells = [cell(figures.find(group, op, series)) for series in shown]
        lines.append([group, f"`{op}`", peer, f"{ns / 1000:.3g}", *cells])
    return "\n".join(markdown_row([text.replace("|", "\\|") for text in line]) for line in lines)


def add(parent: Element, tag: str, text: str = "", **attributes: object) -> None:
    values = {name.replace("_", "-"): f"{v:.1f}" if isinstance(v, float) else str(v) for name, v in attributes.items()}
    SubElement(parent, tag, values).text = re.sub(r"[\x00-\x1f]", " ", text)  # XML has no way to write those


def draw(figures: Figures, group: str, shown: list[Series]) -> str:
    bars = {
        op: [(colour, row) for colour, series in zip(COLOURS, shown) if (row := figures.find(group, op, series))]
        for op in TITLES
    }
    bars = {op: found for op, found in bars.items() if found}
    if not bars:
        raise ValueError(f"the reports have no ratio on {group} for any of {', '.join(TITLES)}")
    most: int = math.ceil(max(row["ratio_quartiles"][1] for found in bars.values() for _, row in found))
    bottom = TOP + sum(len(found) * BAR + GAP for found in bars.values())

    def x_of(ratio: float) -> float:
        return LEFT + ratio / most * (WIDTH - LEFT - RIGHT)

    size = {"width": str(WIDTH), "height": str(bottom + 44), "font-family": "sans-serif", "font-size": "12"}
    svg = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", **size})
    add(svg, "rect", width="100%", height="100%", fill="white")
    peers = " or ".join(sorted({figures.peers[group, op][0] for op in bars}))
    add(svg, "text", f"Throughput on {group}, where {peers} is 1", x=16, y=26, font_size=16)
    for place, (colour, series) in enumerate(zip(COLOURS, shown)):
        add(svg, "rect", x=LEFT + 120 * place, y=44, width=11, height=11, fill=colour)
        add(svg, "text", str(series), x=LEFT + 120 * place + 16, y=54)
    for tick in range(0, most + 1, 1 + most // 16):
        add(svg, "line", x1=x_of(tick), x2=x_of(tick), y1=TOP - 6, y2=bottom - 6, stroke="#e3e3e3")
        add(svg, "text", str(tick), x=x_of(tick), y=bottom + 8, text_anchor="middle")
    y = TOP
    for op, found in bars.items():
        add(svg, "text", TITLES[op], x=LEFT - 10, y=y + len(found) * BAR / 2 + 3, text_anchor="end")
        for colour, row in found:
            lower, upper = map(x_of, row["ratio_quartiles"])
            add(svg, "rect", x=LEFT, y=y, width=x_of(row["ratio"]) - LEFT, height=BAR - 2, fill=colour)
            add(svg, "line", x1=lower, x2=upper, y1=y + BAR / 2 - 1, y2=y + BAR / 2 - 1, stroke="black")
            add(svg, "text", f"{row['ratio']:.1f}", x=upper + 5, y=y + BAR - 4)
            y += BAR
        y += GAP
    add(svg, "line", x1=x_of(1), x2=x_of(1), y1=TOP - 6, y2=bottom - 6, stroke="black", stroke_dasharray="3 3")
    footer = f"{'; '.join(figures.processors)}. Each bar is a median, and its line spans the quartiles."
    add(svg, "text", footer, x=16, y=bottom + 32, fill="#555555")
    indent(svg)
    return tostring(svg, encoding="unicode") + "\n"


def read_report(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except ValueError as error:
        raise ValueError(f"{path} is not JSON in UTF-8: {error}") from error


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reports", nargs="+", type=Path)
    parser.add_argument("--svg", type=Path, required=True, help="where the chart goes")
    parser.add_argument("--group", default="jq255e", help="the one that the chart shows; default: jq255e")
    parser.add_argument(
        "--series",
        default="adx,ifma,ifma-prepared,ifma-batch",
        help=f"up to {len(COLOURS)} backends, each alone or with -batch or -prepared; default: %(default)s",
    )
    options = parser.parse_args()
    shown = [Series(*re.findall(r"^(.*?)(-batch|-prepared|)$", name)[0]) for name in options.series.split(",")]
    if len(shown) > len(COLOURS):
        parser.error(f"--series takes at most {len(COLOURS)}")
    try:
        figures = Figures([read_report(path) for path in options.reports])
        options.svg.write_text(draw(figures, options.group, shown), encoding="utf-8")
        text = table(figures, shown)
    except (KeyError, TypeError) as error:
        cause = f"one lacks {error}" if isinstance(error, KeyError) else f"a value has the wrong type ({error})"
        parser.error(f"these are not all JSON reports of 'oddcheck bench' 0.5 or later: {cause}")
    except (OSError, ValueError) as error:
        parser.error(str(error))
    sys.stdout.buffer.write(f"{text}\n".encode(errors="replace"))
    return 0


if __name__ == "__main__":
    sys.exit(main())
