#pragma once

#include <QVBoxLayout>
#include <QWidget>

#include <functional>

namespace diorama {

/// A titled part of a panel that can be folded away. Its content is only built when it first opens.
class Fold final : public QWidget {
    Q_OBJECT

public:
    enum class Level : std::uint8_t { Major, Minor };
    using Builder = std::function<void(QVBoxLayout&)>;

    /// Folds with the same `key` remember together whether they are open.
    Fold(const QString& title, const QString& key, bool openAtFirst, Builder builder, Level level = Level::Major);

    /// Shown at the right of the title, open or not.
    void setSummary(const QString& text, bool highlighted = false);
    [[nodiscard]] QString summary() const;
    void setOpen(bool open);

private:
    class Header;

    Header* m_header;
    QWidget* m_body;
    Builder m_builder;
};

} // namespace diorama
