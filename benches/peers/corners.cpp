// A valid solver that aborts where a typical mistake would show: corners NAME < instance.
// These mistakes need several limits at once. Each can be set off within the contest's limits.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <string>
#include <vector>
using namespace std;

string mistake;
void fails_if(const char *name, bool happens) {
    if (happens && mistake == name) abort();
}

int main(int, char **arguments) {
    mistake = arguments[1];
    long long bytes = 0;
    auto number = [&] {
        int value = 0;
        for (int c; bytes++, (c = getchar_unlocked()) >= '0';) value = 10 * value + c - '0';
        return value;
    };
    const int h = number(), w = number(), n = number(), k = number();
    vector<int> block(h * w), area(n), voters(n);
    for (int &province : block) area[province = number() - 1]++;
    for (int &count : voters) count = number();
    const long long total = accumulate(voters.begin(), voters.end(), 0LL);
    const int least = *min_element(voters.begin(), voters.end());
    const int most = *max_element(voters.begin(), voters.end());

    vector<vector<int>> around(n);
    size_t sides = 0, longest_border = 0, edges = 0, degree = 0, leaves = 0;
    for (int at = 0; at < h * w; at++)
        for (int other : {at % w ? at - 1 : at, at >= w ? at - w : at})
            if (block[at] != block[other]) {
                around[block[at]].push_back(block[other]);
                around[block[other]].push_back(block[at]);
                sides++;
            }
    for (auto &list : around) {
        longest_border = max(longest_border, list.size());
        sort(list.begin(), list.end());
        list.erase(unique(list.begin(), list.end()), list.end());
        edges += list.size(), degree = max(degree, list.size()), leaves += list.size() == 1;
    }

    // The last K - 1 provinces of a breadth-first search are a district each; the rest is the first.
    vector<int> order{0}, distance(n, -1), district(n, 1);
    distance[0] = 0;
    size_t longest_queue = 1;
    for (size_t head = 0; head < order.size(); head++) {
        for (int next : around[order[head]])
            if (distance[next] < 0) distance[next] = distance[order[head]] + 1, order.push_back(next);
        longest_queue = max(longest_queue, order.size() - head - 1);
    }
    long long first_district = total;
    for (int d = 2; d <= k; d++) district[order[n - d + 1]] = d, first_district -= voters[order[n - d + 1]];

    vector<bool> seen(n);
    function<int(int)> depth_from = [&](int province) {
        int deepest = 0;
        seen[province] = true;
        for (int next : around[province])
            if (!seen[next]) deepest = max(deepest, depth_from(next));
        return deepest + 1;
    };
    const int depth = depth_from(0), largest_area = *max_element(area.begin(), area.end());
    const bool is_full = n == 10000, are_equal = least == most;
    const bool has_giant = most == 100000 && total == most + n - 1;

    // Arrays and queues.
    fails_if("edges-3n-7", edges / 2 > 3 * 10000 - 7);
    fails_if("edges-with-repeats", sides > 49000);
    fails_if("border-of-one-province", longest_border > 32767);
    fails_if("degree-9998", degree > 9998);
    fails_if("degree-of-last-province", around[n - 1].size() > 8192);
    fails_if("queue-8192", longest_queue > 8192);
    fails_if("leaves-5000", leaves > 5000);
    fails_if("distance-in-a-byte", distance[order.back()] > 255);
    fails_if("district-of-9999", k > 1 && n - k + 1 >= 9999);
    fails_if("area-39999", n > 1 && largest_area >= 39999);
    fails_if("area-with-most-provinces", is_full && largest_area > 30000);
    fails_if("input-buffer-290-kb", bytes > 290000);
    fails_if("row-in-a-word", w == 64);
    fails_if("recursion-9999", depth > 9999);
    // Sizes, and their combinations.
    fails_if("one-block", h * w == 1);
    fails_if("one-block-most-voters", h * w == 1 && most == 100000);
    fails_if("one-province-on-a-full-map", n == 1 && h * w == 40000);
    fails_if("full-row-all-districts", h == 1 && k == 200);
    fails_if("full-column-most-voters", w == 1 && n == 200 && least == 100000);
    fails_if("swapped-array-sides", h == 200 && w == 199 && is_full);
    fails_if("two-full-rows", h == 2 && n == 400 && k == 399);
    fails_if("one-block-each-at-most", is_full && h * w == n && k == n);
    fails_if("one-merge-at-most", is_full && k == n - 1);
    fails_if("next-to-most", n == 9999 && k == n);
    fails_if("wide-path", h == 200 && w == 200 && n >= 200 && degree == 2);
    // Arithmetic.
    fails_if("district-total-1e9", first_district >= 1000000000);
    fails_if("mean-times-k-squared", total * k >= 10000000000000LL);
    fails_if("disparity-past-1e5", k > 1 && first_district / least > 999000000);
    fails_if("float-totals", k == 2 && most - least == 1 && total > 1 << 25);
    fails_if("float-step", total > 1 << 29 && least == 1);
    fails_if("mean-rounds-to-one", is_full && total == n && k == n - 1);
    fails_if("giant-in-two", is_full && has_giant && k == 2);
    fails_if("giant-hub", has_giant && degree > 5000 && voters[0] == most && around[0].size() == degree);
    // Ties and orders.
    fails_if("comparator-with-ties", n > 16 && are_equal && least > 1 && most < 100000);
    fails_if("sums-tie", n > 5 && !are_equal && most <= 3 && k > 2 && k < n - 1);
    fails_if("quicksort-rising", is_full && !are_equal && is_sorted(voters.begin(), voters.end()) && voters[1] > least && voters[1] < most);
    fails_if("quicksort-falling", is_full && is_sorted(voters.rbegin(), voters.rend()) && voters[1] > least && voters[1] < most);
    fails_if("last-province-first", is_full && block[0] == n - 1);
    // Time that grows with a product.
    fails_if("merges-times-districts", 1LL * k * (n - k) >= 25000000);
    fails_if("degree-times-districts", degree * k > 99000000);
    fails_if("ties-around-a-hub", degree > 9000 && are_equal && k == 2);
    fails_if("deep-and-heavy", depth > 9999 && least == 100000 && k == 1);
    fails_if("dense-and-light", edges > 59000 && most == 1 && k == n - 1);

    for (int d : district) printf("%d\n", d);
}
