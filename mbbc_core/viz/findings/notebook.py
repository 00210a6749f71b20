"""The findings in a notebook: HTML with no script, so that it shows wherever the notebook is read."""

from mbbc_core.viz.findings import sections
from mbbc_core.viz.findings.effect_wording import effect_sentence
from mbbc_core.viz.findings.markup import framed, styles
from mbbc_core.viz.findings.ranking_figures import MOST_BARS
from mbbc_core.viz.findings.view import View


def notebook_html(view: View) -> str:
    html = sections.notes_html(view.notes) + sections.summary_html(view)
    if view.study.has_signal:
        others = sections.others(view)
        html += f"<h2>What each column is worth</h2>{_ranking(view)}<h2>{others.heading}</h2>{others.html}"
    return f"<style>{styles()}</style>{framed(html)}"


def _ranking(view: View) -> str:
    ranked = list(view.study.worth.items())[:MOST_BARS]
    most = max(ranked[0][1].loss.value, 1e-9)
    rows = "".join(
        f'<tr><td>{view.name(node)}</td><td class="worth">{loss.value:.3f} '
        f'<span class="faint">± {loss.high - loss.value:.3f}</span>'
        f'<i style="width:{max(loss.value, 0) / most:.0%}"></i></td>'
        f"<td>{effect_sentence(view, node)}</td></tr>"
        for node, (loss, _) in ranked
    )
    more = len(view.study.blanket) - len(ranked)
    head = "<tr><th>Column</th><th>AUC lost if shuffled</th><th>Which way it points</th></tr>"
    rest = f"<p><code>ranking</code> has {more:,} more.</p>" if more else ""
    return f"<table><thead>{head}</thead><tbody>{rows}</tbody></table>{rest}"
