// Solves a problem with quantities and groups by LEMON's network simplex. It speaks version 2 of the
// solver protocol itself, so that building the network is timed, as it is for bmatch.
//
// Usage: bmatch-lemon-rules (left | right) (block | candidates | altering) PROBLEM ANSWER
//
// The first argument is the side that sends the flow, and the second the pivot rule. The limits of
// each side form a tree: groups, their vertices, and a vertex's partners from one group. A limit
// gets a node only if it can bind. The roots of the sending side supply all that they may, and have
// an arc past the graph for the units above their minimum.

#include <lemon/config.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace {

using Graph = lemon::StaticDigraph;
using Units = std::int64_t;
constexpr Units UNLIMITED = Units{1} << 60;

[[noreturn]] void fail(const char* reason) {
    std::fprintf(stderr, "%s\n", reason);
    std::exit(1);
}

struct Range {
    Units least = 0, most = UNLIMITED;
};

struct Side {
    std::vector<Range> loads, totals, shares;
    std::vector<int> group, ends;
};

struct Problem {
    std::array<Side, 2> sides;
    std::vector<Units> capacities;
    std::vector<std::int64_t> costs;
    bool has_whole_costs = true;
};

Problem read_problem(const char* path) {
    std::ifstream in(path);
    const auto range = [&] {
        Range range;
        in >> range.least >> range.most;
        if (range.most < 0) range.most = UNLIMITED;
        return range;
    };
    std::string word, sense;
    int version = 0;
    std::array<int, 2> vertices{}, groups{};
    std::size_t edges = 0;
    in >> word >> version >> vertices[0] >> vertices[1] >> edges >> sense;
    if (version != 1 && version != 2) fail("this is not a problem of protocol version 1 or 2");
    if (version == 2) in >> groups[0] >> groups[1];
    Problem problem;
    for (const int s : {0, 1}) {
        Side& side = problem.sides[s];
        side.group.assign(vertices[s], -1);
        for (int& group : side.group) {
            side.loads.push_back(range());
            if (version == 2) in >> group;
        }
    }
    for (const int s : {0, 1}) {
        for (int group = 0; group < groups[s]; ++group) {
            problem.sides[s].totals.push_back(range());
            problem.sides[s].shares.push_back(range());
        }
    }
    for (std::size_t edge = 0; edge < edges; ++edge) {
        double weight = 0;
        Units capacity = 1;
        for (Side& side : problem.sides) in >> side.ends.emplace_back();
        in >> weight;
        if (version == 2) in >> capacity;
        problem.has_whole_costs &= weight == std::trunc(weight) && std::abs(weight) < 1e12;
        const std::int64_t whole = problem.has_whole_costs ? weight : 0;
        problem.costs.push_back(sense == "minimize" ? whole : -whole);
        problem.capacities.push_back(capacity < 0 ? UNLIMITED : capacity);
    }
    if (!in) fail("the problem ends early");
    return problem;
}

struct Arc {
    int tail, head;
    Units capacity;
    std::int64_t cost;
    // The problem's edge, or -1.
    int edge;
};

// A network in which every minimum has become a supply and a demand.
class Network {
  public:
    std::vector<Units> supplies{0};
    std::vector<Arc> arcs;
    // What each edge must carry, besides its arc's flow.
    std::vector<Units> least;
    std::int64_t largest_cost = 0;

    Network(const Problem& problem, int sender)
        : least(problem.costs.size()), problem_(problem), sender_(sender), most_(problem.capacities) {
        for (const auto cost : problem.costs) toll_ = std::max(toll_, -cost);
        arcs.reserve(most_.size() * 5 / 4);
        std::array<std::vector<int>, 2> ends;
        for (const int s : {0, 1}) ends[s] = add_shares(s, add_vertices(s));
        for (std::size_t edge = 0; edge < most_.size(); ++edge) {
            Range range{least[edge], most_[edge]};
            // LEMON is spared the bound of an edge that one of its ends holds back first.
            const auto is_held = [&](const Side& it) { return it.loads[it.ends[edge]].most <= range.most; };
            const auto& sides = problem.sides;
            if (range.most > 1 && (is_held(sides[0]) || is_held(sides[1]))) range.most = UNLIMITED;
            // Each unit takes one edge or the bypass, so the toll changes no choice.
            const auto cost = problem.costs[edge] + toll_;
            add_arc(ends[sender][edge], ends[1 - sender][edge], range, cost, edge);
        }
    }

  private:
    static constexpr int SINK = 0;
    const Problem& problem_;
    const int sender_;
    std::vector<Units> most_;
    std::int64_t toll_ = 0;

    void add_arc(int tail, int head, Range range, std::int64_t cost = 0, int edge = -1) {
        if (range.least > range.most) fail("a minimum cannot be met");
        supplies[tail] -= range.least;
        supplies[head] += range.least;
        if (range.least == range.most) return;
        const Units room = range.most == UNLIMITED ? UNLIMITED : range.most - range.least;
        arcs.push_back({tail, head, room, cost, edge});
        largest_cost = std::max(largest_cost, cost);
    }

    // A node for a limit of side `s`, within that of `parent`, or else a root.
    int add_node(int s, int parent, Range range) {
        const int node = supplies.size();
        supplies.push_back(0);
        if (s != sender_) {
            add_arc(node, parent, range);
        } else if (parent != SINK) {
            add_arc(parent, node, range);
        } else {
            supplies[node] += range.most;
            supplies[SINK] -= range.most;
            add_arc(node, SINK, {0, range.most - range.least}, toll_);
        }
        return node;
    }

    // Gives the node of each vertex.
    std::vector<int> add_vertices(int s) {
        const Side& side = problem_.sides[s];
        std::vector<Range> sums(side.totals.size(), {0, 0});
        for (std::size_t vertex = 0; vertex < side.loads.size(); ++vertex) {
            if (side.group[vertex] < 0) continue;
            sums[side.group[vertex]].least += side.loads[vertex].least;
            sums[side.group[vertex]].most += side.loads[vertex].most;
        }
        std::vector<int> parents, nodes;
        for (std::size_t group = 0; group < sums.size(); ++group) {
            const Range total = side.totals[group], sum = sums[group];
            const bool binds = total.least > sum.least || total.most < sum.most;
            parents.push_back(binds ? add_node(s, SINK, {total.least, std::min(total.most, sum.most)}) : SINK);
        }
        for (std::size_t vertex = 0; vertex < side.loads.size(); ++vertex) {
            const int group = side.group[vertex];
            nodes.push_back(add_node(s, group < 0 ? SINK : parents[group], side.loads[vertex]));
        }
        return nodes;
    }

    // Gives the node at which each edge ends on side `s`: its vertex's, or that of its share.
    std::vector<int> add_shares(int s, const std::vector<int>& nodes) {
        const Side &side = problem_.sides[s], &other = problem_.sides[1 - s];
        std::vector<int> ends(side.ends.size());
        for (std::size_t edge = 0; edge < ends.size(); ++edge) ends[edge] = nodes[side.ends[edge]];
        const auto is_limited = [](Range it) { return it.least > 0 || it.most < UNLIMITED; };
        if (std::none_of(other.shares.begin(), other.shares.end(), is_limited)) return ends;

        std::vector<int> start(nodes.size() + 2), edges(ends.size());
        for (const int vertex : side.ends) ++start[vertex + 2];
        std::partial_sum(start.begin(), start.end(), start.begin());
        for (std::size_t edge = 0; edge < ends.size(); ++edge) edges[start[side.ends[edge] + 1]++] = edge;

        struct Share {
            int vertex = -1, edges = 0, node = -1;
            Units reach = 0;
        };
        std::vector<Share> shares(other.shares.size());
        for (int vertex = 0; vertex < static_cast<int>(nodes.size()); ++vertex) {
            const auto for_each_grouped_edge = [&](auto visit) {
                for (int at = start[vertex]; at < start[vertex + 1]; ++at) {
                    const int group = other.group[other.ends[edges[at]]];
                    if (group >= 0) visit(edges[at], shares[group], other.shares[group]);
                }
            };
            for_each_grouped_edge([&](int edge, Share& share, Range) {
                if (share.vertex != vertex) share = {vertex};
                ++share.edges;
                share.reach = std::min(share.reach + most_[edge], side.loads[vertex].most);
            });
            for_each_grouped_edge([&](int edge, Share& share, Range range) {
                if (range.least == 0 && range.most >= share.reach) return;
                if (share.edges == 1) {
                    least[edge] = std::max(least[edge], range.least);
                    most_[edge] = std::min(most_[edge], range.most);
                    return;
                }
                if (share.node < 0) share.node = add_node(s, nodes[vertex], range);
                ends[edge] = share.node;
            });
        }
        return ends;
    }
};

// The amount of each edge.
template <class Value, class Cost>
std::vector<Units> solve(Network& network, const std::string& pivots) {
    const int nodes = network.supplies.size();
    std::vector<int> start(nodes + 1), order(network.arcs.size());
    for (const Arc& arc : network.arcs) ++start[arc.tail + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<std::pair<int, int>> ends(order.size());
    for (std::size_t arc = 0; arc < order.size(); ++arc) {
        const int at = start[network.arcs[arc].tail]++;
        order[at] = arc;
        ends[at] = {network.arcs[arc].tail, network.arcs[arc].head};
    }
    Graph graph;
    graph.build(nodes, ends.begin(), ends.end());
    Graph::NodeMap<Value> supply(graph);
    Graph::ArcMap<Value> capacity(graph);
    Graph::ArcMap<Cost> cost(graph);
    for (int node = 0; node < nodes; ++node) supply[graph.node(node)] = network.supplies[node];
    for (int at = 0; at < graph.arcNum(); ++at) {
        const Arc& arc = network.arcs[order[at]];
        const bool is_open = arc.capacity >= std::min<Units>(UNLIMITED, std::numeric_limits<Value>::max());
        capacity[graph.arc(at)] = is_open ? std::numeric_limits<Value>::max() : arc.capacity;
        cost[graph.arc(at)] = arc.cost;
    }

    using Solver = lemon::NetworkSimplex<Graph, Value, Cost>;
    const auto rule = pivots == "block"        ? Solver::BLOCK_SEARCH
                      : pivots == "candidates" ? Solver::CANDIDATE_LIST
                                               : Solver::ALTERING_LIST;
    Solver solver(graph);
    if (solver.supplyMap(supply).upperMap(capacity).costMap(cost).run(rule) != Solver::OPTIMAL) {
        fail("LEMON found no flow that meets the supplies");
    }
    std::vector<Units> amounts = std::move(network.least);
    for (int at = 0; at < graph.arcNum(); ++at) {
        if (const Units flow = solver.flow(graph.arc(at))) {
            if (const int edge = network.arcs[order[at]].edge; edge >= 0) amounts[edge] += flow;
        }
    }
    return amounts;
}

// Works in 32 bits, which are kinder to the cache, where they hold every flow or every potential.
std::vector<Units> solve_narrowly(Network& network, const std::string& pivots) {
    Units flow = 0;
    for (const Units supply : network.supplies) flow += std::max<Units>(supply, 0);
    if (flow >= 1 << 30) return solve<std::int64_t, std::int64_t>(network, pivots);
    const bool is_cheap = network.largest_cost < (1 << 28) / static_cast<Units>(network.supplies.size());
    return is_cheap ? solve<std::int32_t, std::int32_t>(network, pivots)
                    : solve<std::int32_t, std::int64_t>(network, pivots);
}

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (!words.empty() && words.back() == "--version") return std::puts("LEMON " LEMON_VERSION) < 0;
    if (words.size() != 4 || (words[0] != "left" && words[0] != "right") ||
        (words[1] != "block" && words[1] != "candidates" && words[1] != "altering")) {
        fail("Usage: bmatch-lemon-rules (left | right) (block | candidates | altering) PROBLEM ANSWER");
    }
    const Problem problem = read_problem(arguments[3]);
    std::ofstream out(words[3]);
    if (!problem.has_whole_costs) {
        out << "unsupported it takes only whole weights, below 1e12\n";
        return !out.flush();
    }

    const auto start = std::chrono::steady_clock::now();
    Network network(problem, words[0] == "right");
    const std::vector<Units> amounts = solve_narrowly(network, words[1]);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    out << "seconds " << elapsed.count() << "\ncount nodes " << network.supplies.size() << '\n';
    for (std::size_t edge = 0; edge < amounts.size(); ++edge) {
        if (amounts[edge] == 0) continue;
        out << problem.sides[0].ends[edge] << ' ' << problem.sides[1].ends[edge];
        if (amounts[edge] > 1) out << ' ' << amounts[edge];
        out << '\n';
    }
    return !out.flush();
}
