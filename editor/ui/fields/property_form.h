#pragma once

#include "editor/operations/edit_target.h"
#include "editor/ui/state/open_level.h"

#include <QWidget>

namespace diorama {

/// Rows of label, control and reset button, made from property descriptions. A row shows only while its property
/// applies. All forms have the same columns, so they line up down a panel.
class PropertyForm final : public QWidget {
public:
    /// With `keyable`, what can be animated has a key button while the timeline shows.
    PropertyForm(OpenLevel& level, EditTarget subject, bool keyable = true);

    /// Does nothing for a property without a label or a control. `shown` is a further condition.
    void add(const Property& property, const std::function<bool()>& shown = {});
    /// All of a type's properties, or those of the section with this key.
    void addAll(const Type& type, std::string_view section = {});

private:
    OpenLevel& m_level;
    EditTarget m_target;
    bool m_keyable;
};

/// A row in the same columns, for a control that is not a property's.
QWidget* labelledRow(const QString& label, QWidget* control, QWidget* button = nullptr);

} // namespace diorama
