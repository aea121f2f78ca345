#pragma once

#include "editor/ui/state/open_level.h"

#include <functional>

class QVBoxLayout;

namespace diorama {

class ActionRegistry;
class Previews;

/// What a section of the inspector is built from. The references outlive the section's widgets, but this struct does
/// not, so a callback should capture its members.
struct SectionContext {
    OpenLevel& level;
    Previews& previews;
    const ActionRegistry& actions;
    Messages& messages;

    /// The inspected objects that have the section, in the order of the selection. There is at least one.
    std::vector<Id> objects;
    /// The type of the first of them.
    const Type* type = nullptr;
    std::string_view key;
};

/// The places of the standard sections, from the top. A new section may take any number between them.
namespace section_rank {
inline constexpr int properties = 0;
inline constexpr int prefab = 100;
inline constexpr int motion = 200;
inline constexpr int surface = 300;
inline constexpr int faces = 400;
inline constexpr int textureLayers = 500;
inline constexpr int states = 600;
inline constexpr int litBy = 700;
inline constexpr int inGame = 800;
inline constexpr int drawing = 900;
} // namespace section_rank

/// How many objects a section can show.
enum class SectionScope : std::uint8_t {
    AnyNumber,
    /// Exactly one of the selected objects must have it.
    OneObject,
    /// Exactly one object must be selected.
    SoleSelection,
};

/// One fold of the inspector.
///
/// Each section of a type's described properties has one without being registered, whose rows are generated. To change
/// that one, or one that a base type has registered, register a section with the same key.
struct InspectorSection {
    /// It is never translated. The fold remembers by it whether it is open.
    std::string_view key;
    /// If it is unset, the section keeps the title of the one that it replaces. With no title at all, it has no fold.
    std::function<QString()> title;
    /// Lower ones come first.
    int rank = section_rank::properties;
    bool openAtFirst = true;
    SectionScope scope = SectionScope::AnyNumber;
    /// Whether an object has the section. If it is unset, every object of the type has.
    std::function<bool(const Object&)> appliesTo;
    /// Adds the content when the fold first opens. If it is unset, the content is the generated rows.
    std::function<void(QVBoxLayout&, const SectionContext&)> fill;
};

/// Gives a section to a type and its subtypes. A type's file calls this to initialise a static.
bool registerSection(const Type& type, InspectorSection section);

/// Adds a row for each of the section's described properties. A `fill` calls this to keep them beside its own rows.
void addGeneratedRows(QVBoxLayout& column, const SectionContext& context);

/// Registers a section that starts closed, with generated rows for the members of a property that is a record.
bool registerRecordSection(const Type& type, std::string_view propertyKey, int rank);

/// A section as one type has it.
struct SectionOfType {
    InspectorSection section;
    /// The type that registered it, or null if it is only generated.
    const Type* registeredBy = nullptr;
    /// Whether it stands for some of the type's described properties.
    bool hasProperties = false;
};

/// The generated sections of a type, with what it and its bases have registered in their place or after them.
std::vector<SectionOfType> sectionsOfType(const Type& type);

} // namespace diorama
