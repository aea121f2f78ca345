#include "engine/inside/main_extent.h"

namespace diorama {

namespace {

/// Strays together have at most this share of the weight of all boxes.
constexpr double maxStrayShare = 0.02;
/// The gap before them is at least this share of the length of the rest.
constexpr double minStrayGapShare = 0.03;

double weightOf(const Box& box) {
    return length(box.size());
}

/// Drops the strays at one end of one axis. `sign` is 1 for the high end, and -1 for the low one.
void dropStrays(std::vector<Box>& boxes, int axis, double sign) {
    const auto startOf = [&](const Box& box) { return sign > 0 ? box.min[axis] : -box.max[axis]; };
    std::ranges::sort(boxes, {}, startOf);

    double total = 0;
    for (const Box& box : boxes) {
        total += weightOf(box);
    }

    // The sweep stops at the first wide gap that has little beyond it.
    double reach = -infinity;
    double passed = 0;
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        const double lengthSoFar = reach - startOf(boxes.front());
        const bool isAfterGap = box != boxes.begin() && startOf(*box) - reach > minStrayGapShare * lengthSoFar;
        if (isAfterGap && total - passed < maxStrayShare * total) {
            boxes.erase(box, boxes.end());
            return;
        }
        reach = std::max(reach, startOf(*box) + box->size()[axis]);
        passed += weightOf(*box);
    }
}

} // namespace

Box mainExtentOf(std::vector<Box> boxes) {
    std::erase_if(boxes, [](const Box& box) { return box.isEmpty(); });
    for (const int axis : {0, 2, 1}) {
        dropStrays(boxes, axis, 1);
        dropStrays(boxes, axis, -1);
    }

    Box extent;
    for (const Box& box : boxes) {
        extent.grow(box);
    }
    return extent;
}

} // namespace diorama
