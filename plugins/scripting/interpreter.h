#pragma once

#include <QJSEngine>
#include <QThread>

#include <diorama/plugin.h>

#include <condition_variable>
#include <mutex>

namespace scripting {

/// One JavaScript world. Scripts run on a thread of its own, so that an endless loop can be stopped, while the caller's
/// thread waits and does whatever they ask of the level.
class Interpreter final : public QObject {
    Q_OBJECT

public:
    using Printer = std::function<void(const QString&)>;

    Interpreter();
    ~Interpreter() override;

    /// Gives the last value as text. Throws std::runtime_error, which names the file and the line.
    QString run(const QString& source, const QString& file, diorama::plugin::Level& level, const Printer& print);

    /// The names of the properties of what a dotted path such as "level" stands for, or for none, the global ones.
    QStringList namesIn(const QString& path);

    /// For the prelude, on the scripts' thread.
    Q_INVOKABLE QString call(const QString& name, const QString& arguments);

private:
    /// The outcome of run().
    struct Outcome {
        QString text;
        bool failed = false;
    };

    Outcome evaluate(const QString& source, const QString& file);

    QThread m_thread;
    /// It lives on m_thread.
    std::unique_ptr<QObject> m_worker;
    QJSEngine* m_engine = nullptr;

    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::optional<std::pair<QString, QString>> m_request;
    std::optional<QString> m_reply;
    std::optional<Outcome> m_outcome;
};

} // namespace scripting
