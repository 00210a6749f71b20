"""What the editor shows in answer to each thing that its user does. «12» stands for node 12."""

from collections import Counter
from functools import lru_cache

from mbbc_core.evaluate.judging import Judge, Standing
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.moves import Move, arcs_of, best_move
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.learn.trace import Parents
from mbbc_core.viz.editor.canvas import Canvas, drawn_nodes
from mbbc_core.viz.editor.draft import Draft
from mbbc_core.viz.editor.verdict import about_accuracy, verdict
from mbbc_core.viz.graph import labels
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.graph.roles import ROLE_COLOURS, ROLE_SHAPES
from mbbc_core.viz.replay.wording import path_text, signed
from mbbc_core.viz.working.keys import changes_between, working_key
from mbbc_core.viz.working.sheet import Worksheets

_DONE = {"add": "added", "delete": "deleted", "reverse": "reversed"}
_STARTS = {"empty": "no arcs", "naive": "Naive Bayes", "rival": "MBBC’s network"}
_LONGEST_CYCLE = 8


class Workbench:
    """It holds nothing of any one draft, so visitors can share it."""

    def __init__(self, judge: Judge) -> None:
        self.judge, self.names = judge, judge.scorer.table.names
        self.worksheets = Worksheets.of(judge.scorer.table, judge.scorer.criterion)
        self._rival_arcs = arcs_of(judge.rival.parents)
        self._standing = lru_cache(64)(judge.standing)
        self._canvas = lru_cache(4)(lambda nodes: Canvas(self.names, list(nodes), self._rival_arcs))

    def board(self) -> Json:
        """What stays the same from edit to edit."""
        criterion = self.judge.scorer.criterion.name
        return {
            "names": self.names,
            "looks": {
                role: {"colour": ROLE_COLOURS[role], "shape": ROLE_SHAPES[role]} for role in ROLE_COLOURS
            },
            "text": {"size": labels.FONT_SIZE, "line": labels.LINE_HEIGHT},
            "criterion": CRITERIA.get(criterion, criterion),
            "starts": _STARTS,
            "rival": _figures(self.judge.rival),
            "about": about_accuracy(self.judge),
        }

    def act(self, draft: Draft, action: Json) -> Json:
        """Carries out ``action`` on ``draft``, and gives the view that follows."""
        kind, before = action["kind"], draft.parents
        if kind == "hint":
            return self._hint(draft)
        if kind in _DONE:
            return self._move(draft, Move(kind, action["parent"], action["child"]))
        if kind == "undo" and draft.past:
            undone = draft.current.made_by
            draft.undo()
            return self.view(draft, f"Undone: you had {undone}.", before)
        if kind == "redo" and draft.future:
            draft.redo()
        elif kind in _STARTS:
            draft.change(self._start(kind), f"started from {_STARTS[kind]}")
        return self.view(draft, before=before)

    def view(self, draft: Draft, sentence: str = "", before: Parents | None = None, **marks: Json) -> Json:
        """``before`` is the graph to measure the change from. ``marks`` are a ``hint`` or a ``refusal``."""
        standing, arcs = self._standing(draft.parents), arcs_of(draft.parents)
        proposed = [tuple(mark["arc"]) for mark in marks.values()]
        canvas = self._canvas(tuple(self._nodes([*arcs, *proposed])))
        return {
            "sentence": sentence or (draft.current.made_by and f"You {draft.current.made_by}."),
            "picture": canvas.picture(standing.roles, arcs, proposed),
            "arcs": arcs,
            "figures": _figures(standing),
            "change": self._change(before, standing) if before not in (None, draft.parents) else None,
            "verdict": verdict(self.judge, standing),
            "canUndo": bool(draft.past),
            "canRedo": bool(draft.future),
            **marks,
        }

    def _move(self, draft: Draft, move: Move) -> Json:
        before, arc = draft.parents, path_text(move[1:])
        if move.parent == move.child or not move.applies_to(before):
            state = (
                "is there already" if move.parent in before[move.child] else "is not an arc of this network"
            )
            return self.view(draft, f"Nothing changed: {arc} {state}.")
        if move.kind == "add" and move.child in before[move.parent]:
            return self._move(draft, Move("reverse", move.child, move.parent))
        if cycle := move.cycle(before):
            route = path_text([*cycle, cycle[0]]) if len(cycle) <= _LONGEST_CYCLE else f"of {len(cycle)} arcs"
            sentence = f"Refused: that would close the cycle {route}."
            return self.view(draft, sentence, refusal={"arc": move.new_arc, "cycle": cycle})
        draft.change(move.after(before), f"{_DONE[move.kind]} {arc}")
        return self.view(draft, before=before)

    def _hint(self, draft: Draft) -> Json:
        nodes = self._nodes(arcs_of(draft.parents))
        among = "" if len(nodes) == len(self.names) else " among the columns drawn"
        found = best_move(self.judge.scorer, draft.parents, nodes)
        if found is None:
            return self.view(draft, f"No single move{among} raises the score. Several together still might.")
        move, gain = found
        key = working_key(changes_between(draft.parents, move.after(draft.parents)))
        hint = move._asdict() | {"arc": move.new_arc or move[1:], "gain": signed(gain), "working": key}
        sentence = f"The best move for the score{among} is to {move.kind} {path_text(move[1:])}."
        return self.view(draft, sentence, hint=hint)

    def _start(self, kind: str) -> Parents:
        target = len(self.names) - 1
        if kind == "rival":
            return self.judge.rival.parents
        return (*[(target,) if kind == "naive" else ()] * target, ())

    def _nodes(self, arcs: list[Arc]) -> list[int]:
        return drawn_nodes(len(self.names), arcs, self._rival_arcs)

    def _change(self, before: Parents, now: Standing) -> Json:
        was = self._standing(before)
        old, new = _figures(was), _figures(now)
        change = {name: new[name] - old[name] for name in ("accuracy", "blanket") if new[name] is not None}
        key = working_key(changes_between(before, now.parents))
        return change | {"gain": signed(now.score - was.score), "working": key}


def _figures(standing: Standing) -> Json:
    roles, accuracy = Counter(standing.roles), standing.accuracy
    return {
        "score": standing.score,
        "accuracy": None if accuracy is None else round(accuracy, 1),
        "blanket": roles["parent"] + roles["child"] + roles["spouse"],
        "roles": {role: roles[role] for role in ("parent", "child", "spouse")},
        "arcs": len(arcs_of(standing.parents)),
    }
