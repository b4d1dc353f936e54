// Solves a problem with quantities and groups by LEMON's network simplex. It speaks version 2 of the
// solver protocol itself, so that building the network is timed, as it is for bmatch.
//
// Usage: bmatch-lemon-rules left|right block|candidates|altering mixed|ordered PROBLEM ANSWER
//
// The arguments choose the side that sends the flow, the pivot rule, and whether LEMON mixes the arcs.
//
// The limits of each side form a tree: groups, their vertices, and a vertex's share, which is its
// partners from one group. A group or a share gets a node only if it can bind. The roots of the
// sending side supply all that they may, and have a bypass for the units above their minimum.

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
#include <map>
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
};

// A network in which every minimum has become a supply and a demand. Its first arcs are the
// problem's edges, which it reads where they lie and whose capacities it narrows.
class Network {
  public:
    std::vector<Units> supplies{0};
    // Edges, with what each must carry besides its arc's flow.
    std::vector<std::pair<int, Units>> settled;

    Network(Problem& problem, int sender) : problem_(problem), sender_(sender), most_(problem.capacities) {
        std::int64_t dearest = 0;
        for (const auto cost : problem.costs) {
            toll_ = std::max(toll_, -cost);
            dearest = std::max(dearest, cost);
        }
        largest_cost_ = dearest + toll_;
        for (const int s : {0, 1}) {
            vertices_[s] = add_vertices(s);
            shares_[s] = add_shares(s, vertices_[s]);
        }
        for (const auto& [edge, units] : settled) {
            supplies[tail(edge)] -= units;
            supplies[head(edge)] += units;
        }
    }

    int edge_count() const { return most_.size(); }
    int arc_count() const { return edge_count() + limits_.size(); }
    std::int64_t largest_cost() const { return largest_cost_; }
    int tail(int arc) const { return arc < edge_count() ? end(sender_, arc) : limit(arc).tail; }
    int head(int arc) const { return arc < edge_count() ? end(1 - sender_, arc) : limit(arc).head; }
    Units capacity(int arc) const { return arc < edge_count() ? most_[arc] : limit(arc).capacity; }
    // Each unit takes one edge or a bypass, so the toll changes no choice.
    std::int64_t cost(int arc) const { return arc < edge_count() ? problem_.costs[arc] + toll_ : limit(arc).cost; }

  private:
    static constexpr int SINK = 0;
    const Problem& problem_;
    const int sender_;
    std::vector<Units>& most_;
    std::vector<Arc> limits_;
    // On each side, the node of each vertex, and if it has shares that of each edge.
    std::array<std::vector<int>, 2> vertices_, shares_;
    std::int64_t toll_ = 0, largest_cost_ = 0;

    const Arc& limit(int arc) const { return limits_[arc - edge_count()]; }

    int end(int s, int edge) const {
        return shares_[s].empty() ? vertices_[s][problem_.sides[s].ends[edge]] : shares_[s][edge];
    }

    static Units room(Range range) {
        if (range.least > range.most) fail("a minimum cannot be met");
        return range.most == UNLIMITED ? UNLIMITED : range.most - range.least;
    }

    void add_arc(int tail, int head, Range range, std::int64_t cost = 0) {
        supplies[tail] -= range.least;
        supplies[head] += range.least;
        if (room(range) > 0) limits_.push_back({tail, head, room(range), cost});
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
    // Gives nothing if no share is limited.
    std::vector<int> add_shares(int s, const std::vector<int>& nodes) {
        const Side &side = problem_.sides[s], &other = problem_.sides[1 - s];
        const auto is_limited = [](Range it) { return it.least > 0 || it.most < UNLIMITED; };
        if (std::none_of(other.shares.begin(), other.shares.end(), is_limited)) return {};
        std::vector<int> ends(side.ends.size());
        for (std::size_t edge = 0; edge < ends.size(); ++edge) ends[edge] = nodes[side.ends[edge]];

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
                // The other side's shares may yet need the edge's whole range.
                if (share.edges == 1 && (range.least == 0 || s == 1)) {
                    most_[edge] = room({range.least, std::min(most_[edge], range.most)});
                    if (range.least > 0) settled.emplace_back(edge, range.least);
                    return;
                }
                if (share.node < 0) share.node = add_node(s, nodes[vertex], range);
                ends[edge] = share.node;
            });
        }
        return ends;
    }
};

struct Choices {
    int sender;
    std::string pivots;
    bool mixes_arcs;
};

// Edges with their amounts. One may come twice.
using Amounts = std::vector<std::pair<int, Units>>;

// A function as one of LEMON's maps, which spares a copy of its values.
template <class Function>
struct Map {
    Function function;
    template <class Key>
    auto operator[](Key key) const { return function(Graph::index(key)); }
};
template <class Function>
Map(Function) -> Map<Function>;

template <class Value, class Cost>
Amounts solve(const Network& network, const Choices& choices) {
    const int nodes = network.supplies.size(), arcs = network.arc_count();
    std::vector<int> start(nodes + 1), order(arcs);
    for (int arc = 0; arc < arcs; ++arc) ++start[network.tail(arc) + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<std::pair<int, int>> ends(arcs);
    for (int arc = 0; arc < arcs; ++arc) {
        const int tail = network.tail(arc), at = start[tail]++;
        order[at] = arc;
        ends[at] = {tail, network.head(arc)};
    }
    Graph graph;
    graph.build(nodes, ends.begin(), ends.end());
    ends = decltype(ends)();

    using Solver = lemon::NetworkSimplex<Graph, Value, Cost>;
    constexpr Units MOST = std::numeric_limits<Value>::max();
    const auto capacity = [&](int at) {
        const Units units = network.capacity(order[at]);
        return static_cast<Value>(units == UNLIMITED ? MOST : std::min(units, MOST));
    };
    Solver solver(graph, choices.mixes_arcs);
    solver.supplyMap(Map{[&](int node) { return static_cast<Value>(network.supplies[node]); }});
    solver.costMap(Map{[&](int at) { return static_cast<Cost>(network.cost(order[at])); }});
    solver.upperMap(Map{capacity});
    const auto rule = choices.pivots == "block"        ? Solver::BLOCK_SEARCH
                      : choices.pivots == "candidates" ? Solver::CANDIDATE_LIST
                                                       : Solver::ALTERING_LIST;
    if (solver.run(rule) != Solver::OPTIMAL) fail("LEMON found no flow that meets the supplies");

    Amounts amounts = network.settled;
    for (int at = 0; at < arcs; ++at) {
        const Units flow = solver.flow(graph.arc(at));
        if (flow > 0 && order[at] < network.edge_count()) amounts.emplace_back(order[at], flow);
    }
    return amounts;
}

// Works in 32 bits, which are kinder to the cache, where they hold every flow or every potential.
Amounts solve_narrowly(const Network& network, const Choices& choices) {
    Units flow = 0;
    for (const Units supply : network.supplies) flow += std::max<Units>(supply, 0);
    if (flow >= 1 << 30) return solve<std::int64_t, std::int64_t>(network, choices);
    const bool is_cheap = network.largest_cost() < (1 << 28) / static_cast<Units>(network.supplies.size());
    return is_cheap ? solve<std::int32_t, std::int32_t>(network, choices)
                    : solve<std::int32_t, std::int64_t>(network, choices);
}

}  // namespace

int main(int count, char** arguments) {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    if (!words.empty() && words.back() == "--version") return std::puts("LEMON " LEMON_VERSION) < 0;
    const auto is_among = [&](int at, std::initializer_list<const char*> options) {
        return std::find(options.begin(), options.end(), words[at]) != options.end();
    };
    if (words.size() != 5 || !is_among(0, {"left", "right"}) ||
        !is_among(1, {"block", "candidates", "altering"}) || !is_among(2, {"mixed", "ordered"})) {
        fail("Usage: bmatch-lemon-rules left|right block|candidates|altering mixed|ordered PROBLEM ANSWER");
    }
    const Choices choices{words[0] == "right", words[1], words[2] == "mixed"};
    Problem problem = read_problem(words[3].c_str());
    std::ofstream out(words[4]);
    if (!problem.has_whole_costs) {
        out << "unsupported it takes only whole weights, below 1e12\n";
        return !out.flush();
    }

    const auto start = std::chrono::steady_clock::now();
    const Network network(problem, choices.sender);
    const Amounts amounts = solve_narrowly(network, choices);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

    out << "seconds " << elapsed.count() << "\ncount nodes " << network.supplies.size() << '\n';
    std::map<int, Units> totals;
    for (const auto& [edge, units] : amounts) totals[edge] += units;
    for (const auto& [edge, units] : totals) {
        out << problem.sides[0].ends[edge] << ' ' << problem.sides[1].ends[edge];
        if (units > 1) out << ' ' << units;
        out << '\n';
    }
    return !out.flush();
}
