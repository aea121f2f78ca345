#pragma once

#include "editor/viewport/pane_context.h"

#include <functional>

namespace diorama {

/// How panes and lists show the objects of class T, apart from any mesh that they have.
///
/// Every part is optional. A part that a type leaves unset comes from the nearest of its bases that sets it.
template <class T>
struct Appearance {
    using Draw = std::function<void(Overlay&, const PaneContext&, const T&)>;

    /// The name of a file in resources/icons. By default it is the name of the type.
    std::function<std::string_view(const T&)> icon;
    /// Whether panes show the icon at the object's origin, where a click or a marquee picks it.
    bool iconInPanes = false;
    /// The colour of the icon in a pane, while the object is not selected.
    std::function<Rgba(const T&)> tint;
    /// The text beside the icon in a pane.
    std::function<QString(const T&)> caption;

    /// Draws over the level, for an object that is selected itself.
    Draw drawSelected;
    /// How many objects of one type drawSelected is called for. If it is unset, there is no limit.
    std::optional<std::size_t> maxSelectedDrawn;
    /// Draws lines that the level can hide, for every other object, while the pane shows icons.
    Draw drawUnselected;
    /// Draws over the level, whether the object is selected or not, while the pane shows icons.
    Draw drawAlways;
};

using AnyAppearance = Appearance<Object>;

/// What was registered for exactly this type, or null.
const AnyAppearance* ownAppearanceOf(const Type& type);

/// One part of a type's appearance, whether it is its own or inherited. It is unset if no base sets it either.
template <class Part>
const Part& appearancePart(const Type& type, Part AnyAppearance::* part) {
    for (const Type* ancestor = &type; ancestor; ancestor = ancestor->base) {
        const AnyAppearance* appearance = ownAppearanceOf(*ancestor);
        if (appearance && appearance->*part) {
            return appearance->*part;
        }
    }

    static const Part unset{};
    return unset;
}

/// The name of the icon that stands for an object in panes and lists.
std::string_view iconNameOf(const Object& object);

namespace detail {

void addAppearance(const Type& type, AnyAppearance appearance);

/// Makes a function of a T take an Object, which must be a T. An empty function stays empty.
template <class Returned, class T>
std::function<Returned(const Object&)> takingObject(const std::function<Returned(const T&)>& function) {
    if (!function) {
        return nullptr;
    }
    return [function](const Object& object) { return function(static_cast<const T&>(object)); };
}

template <class T>
AnyAppearance::Draw takingObject(const std::function<void(Overlay&, const PaneContext&, const T&)>& draw) {
    if (!draw) {
        return nullptr;
    }
    return [draw](Overlay& overlay, const PaneContext& context, const Object& object) {
        draw(overlay, context, static_cast<const T&>(object));
    };
}

} // namespace detail

/// Gives an appearance to a type, whose objects are of class T, and to its subtypes. A type's file calls this once, to
/// initialise a static.
template <class T>
bool registerAppearance(const Type& type, const Appearance<T>& appearance) {
    detail::addAppearance(type, {.icon = detail::takingObject(appearance.icon),
                                 .iconInPanes = appearance.iconInPanes,
                                 .tint = detail::takingObject(appearance.tint),
                                 .caption = detail::takingObject(appearance.caption),
                                 .drawSelected = detail::takingObject(appearance.drawSelected),
                                 .maxSelectedDrawn = appearance.maxSelectedDrawn,
                                 .drawUnselected = detail::takingObject(appearance.drawUnselected),
                                 .drawAlways = detail::takingObject(appearance.drawAlways)});
    return true;
}

} // namespace diorama
