#pragma once

#include <QVBoxLayout>
#include <QWidget>

#include <functional>

namespace diorama {

/// A titled part of a panel that can be folded away. Its content is only built when it first opens.
class Fold final : public QWidget {
    Q_OBJECT

public:
    /// A major fold has a bold title on a band. A minor one is plain, and goes inside another.
    enum class Level : std::uint8_t { Major, Minor };
    using Builder = std::function<void(QVBoxLayout&)>;

    /// Folds with the same `key` remember together whether they are open.
    Fold(const QString& title, const QString& key, bool openAtFirst, Builder builder, Level level = Level::Major);

    /// The summary shows at the right of the title, whether or not the fold is open.
    void setSummary(const QString& text, bool highlighted = false);
    [[nodiscard]] QString summary() const;
    void setOpen(bool open);

private:
    class Header;

    Header* m_header;
    QWidget* m_body;
    /// It is empty once the content has been built.
    Builder m_builder;
};

} // namespace diorama
