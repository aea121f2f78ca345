#include "engine/render/workload.h"

#include <gmock/gmock.h>

namespace diorama {

namespace {

TEST(SplitPart, KeepsEveryPrimitiveOnce) {
    for (const Primitive primitive :
         {Primitive::Triangles, Primitive::TriangleStrip, Primitive::Points, Primitive::Lines, Primitive::LineStrip,
          Primitive::LineLoop, Primitive::Particles}) {
        for (std::uint32_t count = 0; count < 50; ++count) {
            const MeshPart whole{primitive, 5, count};
            std::uint32_t primitives = 0;
            for (const MeshPart& piece : splitPart(whole, 13)) {
                primitives += piece.primitiveCount();
            }
            EXPECT_EQ(primitives, whole.primitiveCount()) << static_cast<int>(primitive) << " of " << count;
        }
    }
}

TEST(SplitPart, StartsEachPieceOfAStripOnAnEvenTriangle) {
    constexpr Primitive strip = Primitive::TriangleStrip;
    EXPECT_THAT(splitPart({strip, 0, 12}, 7),
                testing::ElementsAre(MeshPart{strip, 0, 6}, MeshPart{strip, 4, 6}, MeshPart{strip, 8, 4}));
}

} // namespace

} // namespace diorama
