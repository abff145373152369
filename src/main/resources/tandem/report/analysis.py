# %% [markdown]
# # Your own analysis
#
# This notebook loads the tables beside it and redraws the report's main figures. It needs pandas
# and matplotlib, and pyarrow, fastparquet or duckdb to read Parquet. With none of those it reads
# `summary.csv`, and skips the figures over time. Tandem never overwrites this file.

# %%
import json
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

FOLDER = Path(".")
TEXTS = ["config", "scenario", "label", "method", "variable", "metric"]


def read_csv(name):
    """Names stay as they are, even 007 or NA."""
    return pd.read_csv(
        FOLDER / f"{name}.csv", dtype=dict.fromkeys(TEXTS, str), keep_default_na=False, na_values=[""]
    )


def load(name):
    """A table from Parquet, else from NAME.csv, else None."""
    try:
        return pd.read_parquet(FOLDER / name)
    except (ImportError, FileNotFoundError):
        pass
    parts = sorted(str(part) for part in (FOLDER / name).glob("*.parquet"))
    try:
        import duckdb

        if parts:
            return duckdb.read_parquet(parts).df()
    except ImportError:
        pass
    if (FOLDER / f"{name}.csv").exists():
        print(f"{name}: read from CSV")
        return read_csv(name)
    print(f"{name}: not read. Install pyarrow, and keep the folder of that name here.")
    return None


summary, curves, traces = load("summary"), load("curves"), load("traces")
study = json.loads((FOLDER / "manifest.json").read_text(encoding="utf-8"))["study"]
configs = {config["config"]: config for config in study["configs"]}

# %% [markdown]
# ## The ranking
#
# Change `SCENARIO` to draw another one. `value` is the mean of `metric` over the replicates that did
# not fail, and `mcse` is its Monte Carlo standard error.

# %%
SCENARIO = study["scenarios"][0]["name"]
MOST = 6  # panels in a figure, and lines in a panel

ranking = read_csv("ranking")
for column in ["scenario", "label"]:
    ranking[column] = [configs[config][column] for config in ranking["config"]]
ranking["method"] = ranking["method"].str.lstrip("'")  # CSV's guard against formulas
ranking = ranking[ranking["scenario"] == SCENARIO]
ranked = ranking[ranking["value"].abs() < float("inf")]
ranking.drop(columns=["scenario", "method", "colour"]).head(30)

# %%
plt.rcParams.update({"axes.spines.top": False, "axes.spines.right": False, "svg.fonttype": "none"})
MARKERS, DASHES = "o^sDv<>P", ["-", "--", ":", "-."]


def plain(text):
    """Keeps matplotlib from reading a name as a formula, or hiding it for a leading underscore."""
    text = str(text).replace("$", r"\$")
    return " " + text if text.startswith("_") else text


def panels(count, height=3.0):
    columns = min(count, 3)
    rows = -(-count // columns)
    figure, axes = plt.subplots(
        rows, columns, figsize=(4.5 * columns, height * rows), squeeze=False, constrained_layout=True
    )
    for unused in axes.flat[count:]:
        unused.remove()
    return axes.flat[:count]


def scale(values):
    return "log" if 0 < 8 * values.min() < values.max() else "linear"


def show(rows):
    """Shows the figure, and counts the failed runs that it leaves out."""
    plt.show()
    for row in rows[rows["failed"] > 0].itertuples():
        print(f"{row.label}: {row.failed} of {row.runs} runs failed and are left out")


# %% [markdown]
# ## Accuracy against CPU time

# %%
if len(ranked):
    (axis,) = panels(1, 3.5)
    metric = ranked["metric"].iloc[0]
    by_time = ranked.sort_values("cpu_seconds")
    best = by_time["value"].cummax() if metric == "log_likelihood" else by_time["value"].cummin()
    axis.step(by_time["cpu_seconds"], best, "--", where="post", color="grey", label="Pareto front")
    for index, (method, rows) in enumerate(ranked.groupby("method", sort=False)):
        look = dict(fmt=MARKERS[index % 8], color=rows["colour"].iloc[0], label=plain(method))
        axis.errorbar(rows["cpu_seconds"], rows["value"], rows["mcse"].fillna(0), **look)
    axis.set(xlabel="CPU seconds per run", xscale=scale(ranked["cpu_seconds"]))
    axis.set(ylabel=metric, yscale=scale(ranked["value"]))
    axis.legend(frameon=False)
    show(ranking)

# %% [markdown]
# ## Error and coverage against each swept setting

# %%
for method, rows in ranked.groupby("method", sort=False):
    settings = pd.DataFrame([configs[config]["settings"] for config in rows["config"]], index=rows.index)
    swept = [name for name in settings if settings[name].nunique() > 1]
    for name in swept:
        numbers = pd.to_numeric(settings[name], errors="coerce")
        places = settings[name].astype(str) if numbers.isna().any() else numbers
        lines = pd.Series(method, index=rows.index)
        for other in swept:
            if other != name:
                lines += f" {other}=" + settings[other].astype(str)
        error, coverage = panels(2)
        for index, label in enumerate(lines.unique()[:MOST]):
            x = places[lines == label].sort_values()
            line = rows.loc[x.index]
            look = dict(marker=MARKERS[index % 8], ls=DASHES[index % 4], color=line["colour"].iloc[0])
            error.errorbar(x, line["value"], line["mcse"].fillna(0), label=plain(label), **look)
            coverage.errorbar(x, line["coverage_95"], line["coverage_95_mcse"].fillna(0), **look)
        error.set(xlabel=plain(name), ylabel=rows["metric"].iloc[0], yscale=scale(rows["value"]))
        coverage.set(xlabel=plain(name), ylabel="95% coverage")
        coverage.axhline(0.95, color="grey", ls="--")
        if numbers.notna().all():
            error.set_xscale(scale(numbers))
            coverage.set_xscale(scale(numbers))
        error.legend(frameon=False)
        show(ranking[ranking["method"] == method])

# %% [markdown]
# ## Final estimates
#
# The posterior mean and 95% interval of each parameter and state at the last time, averaged over the
# replicates. The cross is the mean truth.

# %%
shown = ranking.head(24)
finals = summary[summary["config"].isin(shown["config"]) & summary["metric"].str.startswith("final_")]
variables = finals.loc[finals["metric"] == "final_mean", "variable"].unique()[::-1][:MOST]
if len(variables):
    heights = range(0, -len(shown), -1)
    for axis, variable in zip(panels(len(variables), 1.2 + 0.25 * len(shown)), variables):
        rows = finals[finals["variable"] == variable]
        table = rows.pivot(index="config", columns="metric", values="value")
        # A point estimate has no interval, and real data no truth.
        table = table.reindex(index=shown["config"], columns=["final_mean", "final_q025", "final_q975", "final_truth"])
        axis.hlines(heights, table["final_q025"], table["final_q975"], colors=list(shown["colour"]))
        axis.scatter(table["final_mean"], heights, c=list(shown["colour"]))
        axis.scatter(table["final_truth"], heights, c="black", marker="x")
        axis.set(xlabel=plain(variable), yticks=heights, yticklabels=[plain(x) for x in shown["label"]])
    show(ranking)

# %% [markdown]
# ## MSE over time

# %%
shown = ranked.head(4)
if curves is not None and curves["config"].isin(shown["config"]).any():
    kept = curves[curves["config"].isin(shown["config"])]
    variables = kept["variable"].unique()[:MOST]
    axes = panels(len(variables))
    for axis, variable in zip(axes, variables):
        rows = kept[kept["variable"] == variable].sort_values("time")
        for index, config in enumerate(shown.itertuples()):
            line = rows[rows["config"] == config.config]
            axis.plot(line["time"], line["mse"], DASHES[index % 4], color=config.colour, label=plain(config.label))
        axis.set(title=plain(variable), xlabel="time", ylabel="MSE", yscale=scale(rows["mse"]))
    axes[0].legend(frameon=False)
    show(shown)

# %% [markdown]
# ## One run of the best config
#
# The mean, with 68% and 95% bands. The truth, or the data, is in black.

# %%
shown = ranked.head(1)
if traces is not None and traces["config"].isin(shown["config"]).any():
    run = traces[traces["config"].isin(shown["config"])]
    run = run[run["replicate"] == run["replicate"].min()]
    colour = shown["colour"].iloc[0]
    variables = run["variable"].unique()[: 2 * MOST]
    for axis, variable in zip(panels(len(variables)), variables):
        rows = run[run["variable"] == variable].sort_values("time")
        for low, high in [("q025", "q975"), ("q16", "q84")]:
            axis.fill_between(rows["time"], rows[low], rows[high], color=colour, alpha=0.25, linewidth=0)
        axis.plot(rows["time"], rows["mean"], color=colour)
        axis.plot(rows["time"], rows["truth"], color="black", linewidth=0.7)
        axis.set(xlabel="time", ylabel=plain(variable))
    show(shown)
