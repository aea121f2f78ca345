#include "editor/ui/inspector/inspector_section.h"

#include "editor/ui/fields/property_form.h"

#include <QVBoxLayout>

namespace diorama {

namespace {

/// The registered sections. Those of one type are in the order of their registration.
std::vector<SectionOfType>& registeredSections() {
    static std::vector<SectionOfType> sections;
    return sections;
}

SectionOfType* sectionWithKey(std::vector<SectionOfType>& sections, std::string_view key) {
    const auto found = std::ranges::find_if(sections, [&](const auto& each) { return each.section.key == key; });
    return found == sections.end() ? nullptr : &*found;
}

std::vector<SectionOfType> generatedSectionsOf(const Type& type) {
    std::vector<SectionOfType> sections;
    for (const Property& property : type.properties) {
        if (!property.label.empty() && !sectionWithKey(sections, property.section.key)) {
            const auto title = [label = property.section.label] { return translated(label); };
            sections.push_back({.section = {.key = property.section.key, .title = title}, .hasProperties = true});
        }
    }
    return sections;
}

/// Applies what a type has registered after what its bases have, so that the most derived type wins.
void applyRegisteredSections(std::vector<SectionOfType>& sections, const Type& type) {
    if (type.base) {
        applyRegisteredSections(sections, *type.base);
    }

    for (const SectionOfType& registered : registeredSections()) {
        if (registered.registeredBy != &type) {
            continue;
        }

        SectionOfType* replaced = sectionWithKey(sections, registered.section.key);
        if (!replaced) {
            sections.push_back(registered);
            continue;
        }

        InspectorSection section = registered.section;
        if (!section.title) {
            section.title = replaced->section.title;
        }
        replaced->section = std::move(section);
        replaced->registeredBy = &type;
    }
}

} // namespace

bool registerSection(const Type& type, InspectorSection section) {
    registeredSections().push_back({.section = std::move(section), .registeredBy = &type});
    return true;
}

void addGeneratedRows(QVBoxLayout& column, const SectionContext& context) {
    auto* form = new PropertyForm(context.level, EditTarget(context.objects));
    form->addAll(*context.type, context.key);
    column.addWidget(form);
}

bool registerRecordSection(const Type& type, std::string_view propertyKey, int rank) {
    const Type* record = type.find(propertyKey)->record;
    const auto fill = [record](QVBoxLayout& column, const SectionContext& context) {
        auto* form = new PropertyForm(context.level, EditTarget(context.objects, fmt::format("{}/", context.key)));
        form->addAll(*record);
        column.addWidget(form);
    };
    const auto title = [record] { return translated(record->label); };
    return registerSection(type,
                           {.key = propertyKey, .title = title, .rank = rank, .openAtFirst = false, .fill = fill});
}

std::vector<SectionOfType> sectionsOfType(const Type& type) {
    std::vector<SectionOfType> sections = generatedSectionsOf(type);
    applyRegisteredSections(sections, type);
    return sections;
}

} // namespace diorama
