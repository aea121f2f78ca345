#include "tests/support/room_records.h"

#include <fmt/ranges.h>

namespace diorama {

std::string outlineJson(std::span<const Vec2> outline) {
    std::vector<std::string> corners;
    for (const Vec2& corner : outline) {
        corners.push_back(fmt::format("[{},{}]", corner.x, corner.y));
    }
    return fmt::format("[{}]", fmt::join(corners, ","));
}

std::string roomRecord(std::string_view id, const Outline& outline, std::string_view more) {
    return fmt::format(R"("{0}":{{"type":"room","name":"{0}","outline":{1}{2}}})", id, outlineJson(outline), more);
}

Outline squareOutlineAt(double x) {
    return {{x, 0}, {x + 4, 0}, {x + 4, 4}, {x, 4}};
}

std::string doorRecord(std::string_view id, double x, std::string_view more) {
    return fmt::format(
        R"("{0}":{{"type":"block","name":"{0}","cuts":true,"size":[0.5,2,1],"translation":[{1},1,2]{2}}})", id, x,
        more);
}

std::string recordList(std::initializer_list<std::string> records) {
    return fmt::format("{}", fmt::join(records, ","));
}

std::string twoRoomsWithADoor(std::string_view moreOfWest, std::string_view moreOfEast) {
    return recordList({roomRecord("west", squareOutlineAt(0), moreOfWest),
                       roomRecord("east", squareOutlineAt(4), moreOfEast),
                       doorRecord("door", 4, R"(,"parent":"west")")});
}

} // namespace diorama
