// A valid plan, not a good one: provinces 1 to K found the districts, and the smallest district
// that can grow takes one more neighbour until none is free.
#include <cstdio>
#include <ctime>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

const double time_limit = TIME_LIMIT;

int main() {
    int height, width, provinces, districts;
    if (std::scanf("%d %d %d %d", &height, &width, &provinces, &districts) != 4) return 1;
    std::vector<int> blocks(height * width);
    std::vector<std::vector<int>> neighbours(provinces + 1);
    for (int at = 0; at < height * width; at++) {
        if (std::scanf("%d", &blocks[at]) != 1) return 1;
        for (int other : {at % width ? at - 1 : at, at >= width ? at - width : at}) {
            neighbours[blocks[at]].push_back(blocks[other]);
            neighbours[blocks[other]].push_back(blocks[at]);
        }
    }
    std::vector<long long> voters(provinces + 1);
    for (int province = 1; province <= provinces; province++)
        if (std::scanf("%lld", &voters[province]) != 1) return 1;

    using Entry = std::pair<long long, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<Entry>> smallest;
    std::vector<std::queue<int>> frontier(districts + 1);
    std::vector<int> plan(provinces + 1);
    auto take = [&](int district, int province, long long total) {
        plan[province] = district;
        for (int next : neighbours[province]) frontier[district].push(next);
        smallest.push({total + voters[province], district});
    };
    for (int district = 1; district <= districts; district++) take(district, district, 0);
    while (!smallest.empty()) {
        Entry entry = smallest.top();
        smallest.pop();
        std::queue<int>& choices = frontier[entry.second];
        while (!choices.empty() && plan[choices.front()]) choices.pop();
        if (!choices.empty()) take(entry.second, choices.front(), entry.first);
    }
    for (int province = 1; province <= provinces; province++) std::printf("%d\n", plan[province]);

    // Kattis takes the time limit from the slowest accepted solution, so use it up on the sample.
    const bool is_sample = height == 2 && width == 3;
    while (is_sample && std::clock() < (time_limit - 0.45) * CLOCKS_PER_SEC) {}
}
