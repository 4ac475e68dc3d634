//! Lays out any automaton in columns, from left to right.
//!
//! The `dagre` crate (Sugiyama's method) deals states and labels into columns, and gives each edge
//! a lane in every column that it passes. An edge here runs level within a column and changes lane
//! only in the empty strip between two, so it cannot touch a state or a label.

use std::collections::{BTreeMap, VecDeque};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{Circle, Curve, Point, point};
use super::{ARROWHEAD, LINE_HEIGHT, Layout, Route, radius, text_width};
use crate::diagram::Diagram;
use crate::limits;

/// How far a loop rises above its state.
const LOOP_HEIGHT: f64 = 26.0;

/// An edge other than a loop, turned to point rightward. Its ends are nodes: the states, and after
/// them a blank for the tail of each start arrow.
struct Link {
    edge: usize,
    ends: [usize; 2],
    turned: bool,
    /// Its place in each column, from end to end, and that of its label.
    lanes: Vec<Point>,
    label: Point,
}

/// `None` if there are too many states or edges, or the edges are too long.
pub fn layout(diagram: &Diagram) -> Option<Layout> {
    if diagram.states.len() > limits::STATES_DRAWN || diagram.edges.len() > limits::EDGES_DRAWN {
        return None;
    }
    let mut sizes = state_sizes(diagram);
    let mut links = links(diagram, &mut sizes);
    if total_span(&links, sizes.len()) > limits::SPANS_DRAWN {
        return None;
    }
    let centers = run_dagre(diagram, &sizes, &mut links)?;
    let label_widths = links
        .iter()
        .map(|link| (link.label, text_width(&diagram.edges[link.edge].label)));
    let widths = centers
        .iter()
        .zip(&sizes)
        .map(|(&center, size)| (center, size.x));
    let columns = Columns::new(widths.chain(label_widths), &links);

    let circle = |(node, &center): (usize, &Point)| Circle {
        center: columns.center(center),
        radius: diagram.states.get(node).map_or(0.0, radius),
    };
    let mut circles: Vec<Circle> = centers.iter().enumerate().map(circle).collect();
    let mut routes: Vec<Route> = diagram
        .edges
        .iter()
        .map(|edge| self_loop(circles[edge.to]))
        .collect();
    for link in &links {
        let ports = [0, 1].map(|end| port(link, end, &links, circles[link.ends[end]]));
        routes[link.edge] = route(link, ports, &columns);
    }
    circles.truncate(diagram.states.len());
    let below =
        |circle: &Circle| circle.center + point(0.0, circle.radius + LINE_HEIGHT / 2.0 + 2.0);
    Some(Layout {
        rules: circles.iter().map(below).collect(),
        circles,
        routes,
    })
}

/// The room for each state with its loop above and its rule below. The circle is in the middle.
fn state_sizes(diagram: &Diagram) -> Vec<Point> {
    let size = |(index, state)| {
        let own_loop = diagram
            .edges
            .iter()
            .find(|edge| edge.from == Some(index) && edge.to == index);
        let diameter = 2.0 * radius(state);
        let extras = [
            (own_loop.map(|edge| &edge.label), LOOP_HEIGHT),
            (state.rule.as_ref(), 2.0),
        ];
        extras
            .into_iter()
            .fold(point(diameter, diameter), |size, extra| match extra {
                (Some(text), gap) => point(
                    size.x.max(text_width(text)),
                    size.y.max(diameter + 2.0 * (gap + LINE_HEIGHT)),
                ),
                (None, _) => size,
            })
    };
    diagram.states.iter().enumerate().map(size).collect()
}

/// An edge is turned if it closes a cycle by leading to a state that is nearer to the start.
fn links(diagram: &Diagram, sizes: &mut Vec<Point>) -> Vec<Link> {
    let starts = diagram
        .edges
        .iter()
        .filter(|edge| edge.from.is_none())
        .map(|edge| edge.to);
    let nearest_first = breadth_first(diagram, starts);
    let nearness = |state| {
        (
            nearest_first
                .iter()
                .position(|&s| s == state)
                .unwrap_or(usize::MAX),
            state,
        )
    };
    let mut links = Vec::new();
    for (index, edge) in diagram
        .edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.from != Some(edge.to))
    {
        let turned = edge.from.is_some_and(|from| {
            nearness(edge.to) < nearness(from) && breadth_first(diagram, [edge.to]).contains(&from)
        });
        let from = edge.from.unwrap_or_else(|| {
            sizes.push(point(1.0, 1.0));
            sizes.len() - 1
        });
        let ends = if turned {
            [edge.to, from]
        } else {
            [from, edge.to]
        };
        links.push(Link {
            edge: index,
            ends,
            turned,
            lanes: Vec::new(),
            label: Point::default(),
        });
    }
    links
}

/// How many columns the links span if each node stands as far left as it can. Dagre makes a node
/// of every lane, so its time depends on this far more than on the number of edges.
fn total_span(links: &[Link], nodes: usize) -> usize {
    let mut column = vec![0_usize; nodes];
    for _ in 0..nodes {
        for &Link {
            ends: [left, right],
            ..
        } in links
        {
            column[right] = column[right].max(column[left] + 1);
        }
    }
    links
        .iter()
        .map(|link| column[link.ends[1]].abs_diff(column[link.ends[0]]))
        .sum()
}

fn breadth_first(diagram: &Diagram, starts: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = vec![false; diagram.states.len()];
    let (mut order, mut queue) = (Vec::new(), VecDeque::from_iter(starts));
    while let Some(state) = queue.pop_front() {
        if !std::mem::replace(&mut seen[state], true) {
            order.push(state);
            queue.extend(
                diagram
                    .edges
                    .iter()
                    .filter(|edge| edge.from == Some(state))
                    .map(|edge| edge.to),
            );
        }
    }
    order
}

/// Fills in the lanes of `links`, and returns the center of each node.
fn run_dagre(diagram: &Diagram, sizes: &[Point], links: &mut [Link]) -> Option<Vec<Point>> {
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: false,
    });
    for (node, size) in sizes.iter().enumerate() {
        graph.set_node(
            node.to_string(),
            Some(NodeLabel {
                width: size.x,
                height: size.y,
                ..NodeLabel::default()
            }),
        );
    }
    let names =
        |link: &Link| [link.ends[0], link.ends[1], link.edge].map(|number| number.to_string());
    for link in links.iter() {
        // The edge runs through the middle of this box, with the label in the upper half.
        let label = EdgeLabel {
            width: text_width(&diagram.edges[link.edge].label),
            height: 2.0 * LINE_HEIGHT,
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        let [from, to, name] = names(link);
        graph.set_edge(from, to, Some(label), Some(&name));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 14.0,
        edgesep: 8.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    let center = |node: usize| {
        graph
            .node(&node.to_string())
            .and_then(|node| Some(point(node.x?, node.y?)))
    };
    let centers: Vec<Point> = (0..sizes.len()).map(center).collect::<Option<_>>()?;
    for link in links {
        let [from, to, name] = names(link);
        let placed = graph.edge(&from, &to, Some(&name))?;
        link.label = point(placed.x?, placed.y?);
        link.lanes = placed
            .points
            .iter()
            .map(|lane| point(lane.x, lane.y))
            .collect();
        *link.lanes.first_mut()? = centers[link.ends[0]];
        *link.lanes.last_mut()? = centers[link.ends[1]];
    }
    Some(centers)
}

/// The left and right side of each column, by the x that dagre gave it.
struct Columns(BTreeMap<i64, [f64; 2]>);

impl Columns {
    /// The strip before a column is wider where edges have far to climb in it.
    fn new(widths: impl Iterator<Item = (Point, f64)>, links: &[Link]) -> Self {
        let mut needs: BTreeMap<i64, (f64, f64)> = BTreeMap::new();
        for (place, width) in widths {
            let (_, widest) = needs.entry(Self::key(place)).or_default();
            *widest = widest.max(width);
        }
        for pair in links.iter().flat_map(|link| link.lanes.windows(2)) {
            let (climb, _) = needs.entry(Self::key(pair[1])).or_default();
            *climb = climb.max((pair[1].y - pair[0].y).abs());
        }
        let mut right = 0.0;
        let sides = needs.into_iter().map(|(key, (climb, width))| {
            let left = right + (14.0 + 0.15 * climb).min(120.0);
            right = left + width + 2.0 * ARROWHEAD;
            (key, [left, right])
        });
        Self(sides.collect())
    }

    fn key(place: Point) -> i64 {
        (place.x / 4.0).round() as i64
    }

    fn sides(&self, place: Point) -> [Point; 2] {
        self.0[&Self::key(place)].map(|x| point(x, place.y))
    }

    fn center(&self, place: Point) -> Point {
        let [left, right] = self.sides(place);
        left.toward(right, 0.5)
    }
}

/// Where one end of `link` meets its circle. The links on a side fan out in the order of their lanes.
fn port(link: &Link, end: usize, links: &[Link], circle: Circle) -> Point {
    let lane = |link: &Link| link.lanes[if end == 0 { 1 } else { link.lanes.len() - 2 }].y;
    let sharing = || {
        links
            .iter()
            .filter(|other| other.ends[end] == link.ends[end])
    };
    let (count, above) = (
        sharing().count() as f64,
        sharing().filter(|other| lane(other) < lane(link)).count(),
    );
    let y = (above as f64 - (count - 1.0) / 2.0) * (1.6 / count).min(0.55);
    let x = (1.0 - y * y).sqrt();
    circle.rim(point(if end == 0 { x } else { -x }, y))
}

fn route(link: &Link, [start, end]: [Point; 2], columns: &Columns) -> Route {
    let mut stretches: Vec<[Point; 2]> =
        link.lanes.iter().map(|&lane| columns.sides(lane)).collect();
    let last = stretches.len() - 1;
    stretches[0] = [start, point(stretches[0][1].x, start.y)];
    stretches[last] = [point(stretches[last][0].x, end.y), end];
    stretches.dedup_by(|next, kept| {
        let same_lane = next[0].y == kept[1].y;
        if same_lane {
            kept[1] = next[1];
        }
        same_lane
    });
    let mut curves: Vec<Curve> = Vec::new();
    for [left, right] in stretches {
        curves.extend(curves.last().map(|before| Curve::swerve(before.0[3], left)));
        curves.push(Curve::line(left, right));
    }
    if link.turned {
        curves = curves.into_iter().rev().map(Curve::reversed).collect();
    }
    Route {
        curves,
        label: Some(columns.center(link.label) - point(0.0, LINE_HEIGHT / 2.0 + 1.0)),
    }
}

fn self_loop(circle: Circle) -> Route {
    let top = circle.rim(point(0.0, -1.0));
    let [start, end] = [-8.0, 8.0].map(|x| circle.rim(point(x, -circle.radius)));
    let [up, down] = [-24.0, 24.0].map(|x| top + point(x, -LOOP_HEIGHT * 4.0 / 3.0));
    Route {
        curves: vec![Curve([start, up, down, end])],
        label: Some(top - point(0.0, LOOP_HEIGHT + LINE_HEIGHT / 2.0)),
    }
}
