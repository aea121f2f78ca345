#include "engine/checks/solid_problems.h"

#include "engine/geometry/skin/crowding.h"
#include "engine/geometry/skin/skin_queries.h"
#include "engine/geometry/solids/roof.h"

namespace diorama {

namespace {

ProblemKind kindOfBroken(const Solid& solid) {
    if (solid.object().type().find("outline")) {
        return ProblemKind::BadOutline;
    }
    return &solid.type() == &Roof::staticType() ? ProblemKind::BadRoof : ProblemKind::BadBrush;
}

} // namespace

std::optional<Problem> problemOfSolid(const Scene& scene, const Solid& solid) {
    if (const Result<> built = solid.check(); !built) {
        return Problem{kindOfBroken(solid), solid.id, built.error().message};
    }

    const Skin* skin = Skin::of(scene);
    const SkinBody* body = skin ? skin->bodyOf(solid) : nullptr;
    if (!body) {
        return std::nullopt;
    }

    if (body->isCrowded) {
        return Problem{ProblemKind::Crowded, solid.id,
                       fmt::format("{}, so it neither joins, cuts nor is cut", crowdingCause)};
    }
    if (solid.cuts && solid.isShown() && !cutsAnything(*skin, *body)) {
        return Problem{ProblemKind::IdleCutter, solid.id, "it cuts nothing"};
    }
    return std::nullopt;
}

} // namespace diorama
