#pragma once

#include "editor/ui/state/open_level.h"

class QLineEdit;
class QVBoxLayout;

namespace diorama {

/// Calls `refresh` now, and after every change for as long as `owner` lives.
void keepCurrent(OpenLevel& level, QWidget* owner, const std::function<void()>& refresh);

/// Makes a one-line field that shows what `current` gives, or "Mixed" if that is unset. It hands on what is typed.
QLineEdit* liveLine(OpenLevel& level, const std::function<std::optional<Value>()>& current,
                    const std::function<void(const std::string&)>& typed);

/// Makes such a field for the name of some objects.
QLineEdit* nameLine(OpenLevel& level, const std::vector<Id>& objects);

/// Makes a column that is built again whenever `signature` gives something new. Values can then change under the
/// controls, which keep the keyboard and any drag, while a change of structure replaces them.
QWidget* rebuiltOn(OpenLevel& level, std::function<Value()> signature, std::function<void(QVBoxLayout&)> build,
                   int spacing = 4);

} // namespace diorama
