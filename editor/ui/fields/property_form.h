#pragma once

#include "editor/operations/edit_target.h"
#include "editor/ui/state/open_level.h"

#include <QWidget>

namespace diorama {

/// Shows rows of label, control and reset button, made from property descriptions. A row shows only while its
/// property applies. All forms have the same columns, so they line up down a panel.
class PropertyForm final : public QWidget {
public:
    /// With `keyable`, what can be animated has a key button while the timeline shows.
    PropertyForm(OpenLevel& level, EditTarget target, bool keyable = true);

    /// Does nothing for a property without a label or a control. `shown` is a further condition.
    void add(const Property& property, const std::function<bool()>& shown = {});
    /// Adds all of a type's properties, or those of the section with this key.
    void addAll(const Type& type, std::string_view section = {});

private:
    OpenLevel& m_level;
    EditTarget m_target;
    bool m_keyable;
};

/// Makes a row in the same columns, for a control that is not a property's.
QWidget* labelledRow(const QString& label, QWidget* control, QWidget* button = nullptr);

} // namespace diorama
