// The replay's content, and the scene that it gives at any moment. Nothing here touches the page.

const REFUSED = "#E5484D";
const CROWDED_ARCS = 70;
const FEW_REMOVED = 12;
const FADED_NODE = 0.58;

class Lesson {
  constructor(content) {
    Object.assign(this, content);
    this.looks = content.graph.looks;
    this.last = content.moments.length - 1;
    this.decisions = content.moments[this.last].at;
    this.stageEnds = content.moments.flatMap((moment, index) => (isDecision(moment) ? [] : [index]));
    // The tray closes its gaps only when a stage ends, so that a decision moves nothing but its own nodes.
    let members;
    for (const moment of content.moments) {
      const seated = this.graph.nodes.map(({ id }) => id).filter((id) => this.seated(id, moment.at));
      members = isDecision(moment) ? [...new Set([...members, ...seated])] : seated;
      moment.members = members;
    }
  }

  /** Where a URL's `step` leads. A decision that a long replay passes over leads to the one before. */
  indexOf(step) {
    const exact = this.moments.findIndex((moment) => moment.id === step);
    if (exact >= 0) return exact;
    if (!/^\d+$/.test(step ?? "") || Number(step) > this.decisions) return this.last;
    return this.moments.findLastIndex((moment) => moment.at <= Number(step));
  }

  stage(number) {
    return this.stages.find((stage) => stage.number === number);
  }

  role(node, at) {
    return this.roles[node]?.changes.findLast(([step]) => step <= at)?.[1] ?? "waiting";
  }

  seated(node, at) {
    return (this.roles[node]?.links ?? []).filter((step) => step <= at).length % 2 === 0;
  }

  /** The arcs that stand after `at` decisions, by id. */
  standing(at) {
    const stands = (arc) => arc.at <= at && !(arc.removal?.at <= at);
    return new Map(this.arcs.filter(stands).map((arc) => [arcId(arc.from, arc.to), arc]));
  }

  /** The counts of `node` with the parents that it has after `at` decisions. */
  table(node, at) {
    return this.counts.families[node].tables.findLast((table) => table.at <= at);
  }

  /** `moment` with its answer withheld. */
  question(moment) {
    const unmarked = (row) => ({ ...row, mark: row.role === "waiting" ? row.mark : row.mark?.replace("chosen", "") });
    const before = this.moments[this.moments.indexOf(moment) - 1];
    return {
      ...moment,
      asking: true,
      at: moment.at - 1,
      since: moment.at - 1,
      score: before.score,
      line: null,
      sentence: moment.quiz.question,
      blocks: moment.blocks.map((block) => ({ ...block, rows: block.rows.map(unmarked) })),
    };
  }

  scene(moment) {
    const arcs = this.arcStyles(moment);
    const lit = new Set([moment.node, this.names.length - 1, ...(moment.given ?? [])]);
    for (const { id, from, to } of this.graph.edges) if (arcs[id]?.opacity > 0.5) lit.add(from).add(to);
    const nodes = {};
    const undirected = moment.stage !== null && this.stage(moment.stage).undirected;
    for (const id of Object.keys(this.roles)) {
      const seated = this.seated(id, moment.at);
      const faded = moment.node !== undefined && !seated && !lit.has(Number(id));
      nodes[id] = { role: this.role(id, moment.at), seated, opacity: faded ? FADED_NODE : 1 };
      if (undirected && nodes[id].role !== "class") nodes[id].role = "waiting";
      if (seated && moment.stage !== null && !this.seated(id, since(moment))) nodes[id].ghost = REFUSED;
    }
    if (moment.node in nodes) nodes[moment.node].halo = true;
    const heading = moment.members.some((id) => nodes[id].role === "waiting") ? "Waiting" : "Unconnected";
    const members = moment.members.some((id) => nodes[id].seated) ? moment.members : [];
    return { nodes, arcs, undirected, tray: { heading, members }, settled: moment.id === "end" };
  }

  /** New arcs are strongest, then the other arcs into the node in hand; the rest fade. Removed ones are dashed. */
  arcStyles(moment) {
    const [before, now] = [this.standing(since(moment)), this.standing(moment.at)];
    const removed = moment.stage === null ? [] : [...before.keys()].filter((id) => !now.has(id));
    const crowded = now.size > CROWDED_ARCS;
    const changed = removed.length > 0 || [...now.keys()].some((id) => !before.has(id));
    const overview = moment.stage === null || (moment.node === undefined && !changed);
    const styles = {};
    for (const { id, to } of this.graph.edges) {
      if (removed.includes(id)) {
        const weight = isDecision(moment) && removed.length <= FEW_REMOVED ? { width: 2.4, opacity: 0.9 } : { width: 1.2, opacity: 0.35 };
        styles[id] = { colour: REFUSED, dashed: true, ...weight };
      }
      if (!now.has(id)) continue;
      if (overview) styles[id] = crowded ? { width: 1.2, opacity: 0.5 } : {};
      else if (!before.has(id)) styles[id] = isDecision(moment) ? { width: 3.4, opacity: 1 } : { width: crowded ? 1.8 : 2.4, opacity: 0.9 };
      else if ((to === moment.node && !moment.cycle && !moment.tested) || (removed.length && !isDecision(moment))) styles[id] = { width: 1.8, opacity: 0.75 };
      else styles[id] = { width: 1.2, opacity: crowded ? 0.17 : 0.33 };
    }
    if (moment.tested && !changed) {
      const id = arcId(...moment.tested);
      styles[id] = now.has(id) ? { width: 3.4, opacity: 1 } : { colour: REFUSED, dashed: true, width: 2.4, opacity: 0.9 };
    }
    if (moment.cycle) {
      const warning = { colour: REFUSED, width: 3, opacity: 1 };
      moment.cycle.slice(1).forEach((node, place) => (styles[arcId(moment.cycle[place], node)] = warning));
      styles[arcId(...moment.refused)] = { ...warning, dashed: true };
    }
    return styles;
  }
}

function arcId(parent, child) {
  return `${parent}>${child}`;
}

/** How many decisions had been made before what `moment` tells of. */
function since(moment) {
  return moment.since ?? moment.at - 1;
}

function isDecision(moment) {
  return moment.stage !== null && !moment.id.startsWith("stage");
}

function stageLabel({ number, title }) {
  return number ? `Stage ${number} · ${title}` : title;
}
