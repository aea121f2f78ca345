#pragma once

#include <QJSEngine>
#include <QThread>

#include <diorama/plugin.h>

#include <condition_variable>
#include <mutex>

namespace scripting {

/// Runs JavaScript, and keeps its global variables from one run to the next.
///
/// Scripts run on a worker thread, so that an endless loop can be stopped. The level is touched only on the caller's
/// thread, which waits in run() and answers one request at a time.
class Interpreter final : public QObject {
    Q_OBJECT

public:
    using Printer = std::function<void(const QString&)>;

    Interpreter();
    ~Interpreter() override;

    /// Gives the last value as text. Throws std::runtime_error, which names the file and the line.
    QString run(const QString& source, const QString& file, diorama::plugin::Level& level, const Printer& print);

    /// Lists, sorted, the properties of the object at a dotted path such as "level". An empty path lists the globals.
    QStringList namesIn(const QString& path);

    /// The prelude calls this on the worker thread, which then waits for the answer. `arguments` is a JSON array, and
    /// the answer a JSON object that may hold "value" or "error".
    Q_INVOKABLE QString call(const QString& name, const QString& arguments);

private:
    /// A call that a script is waiting for.
    struct Request {
        QString name;
        QString arguments;
    };

    /// How a script ended: with its last value as text, or with an error's message.
    struct Outcome {
        QString text;
        bool failed = false;
    };

    Outcome evaluate(const QString& source, const QString& file);

    QThread m_thread;
    /// It lives on m_thread.
    std::unique_ptr<QObject> m_worker;
    QJSEngine* m_engine = nullptr;

    /// Guards the three messages below, which pass between the two threads.
    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::optional<Request> m_request;
    std::optional<QString> m_reply;
    std::optional<Outcome> m_outcome;
};

} // namespace scripting
