#pragma once

#include "engine/inside/cutaway.h"
#include "engine/inside/inside_options.h"

namespace diorama {

/// The cutaways of one interior. Each is made when a view first needs it.
class Cutaways {
public:
    explicit Cutaways(std::shared_ptr<const Interior> interior) : m_interior(std::move(interior)) {}

    [[nodiscard]] const std::shared_ptr<const Interior>& interior() const { return m_interior; }

    /// It is null if the view leaves nothing out. From inside, a level is whole.
    std::shared_ptr<const Cutaway> forView(const View& view, const InsideOptions& options);
    /// Makes those that views from above and from the side will need.
    void prepare(const InsideOptions& options);

private:
    std::shared_ptr<const Cutaway> find(CutChoice choice);

    std::shared_ptr<const Interior> m_interior;
    std::map<CutChoice, std::shared_ptr<const Cutaway>> m_cutaways;
};

} // namespace diorama
