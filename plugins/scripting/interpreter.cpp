#include "interpreter.h"

#include "level_calls.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <stdexcept>

namespace scripting {

namespace {

constexpr const char* preludeFile = ":/scripting/prelude.js";

/// Carries out a script's call, and gives the JSON reply that the prelude expects.
QString answer(const QString& name, const QString& argumentsJson, diorama::plugin::Level& level,
               const Interpreter::Printer& print) {
    const QVariantList arguments = QJsonDocument::fromJson(argumentsJson.toUtf8()).array().toVariantList();

    QJsonObject reply;
    try {
        if (name == "print") {
            print(arguments.value(0).toString());
        } else if (const QVariant value = callLevel(level, name, arguments); value.isValid()) {
            reply["value"] = QJsonValue::fromVariant(value);
        }
    } catch (const std::exception& error) {
        reply["error"] = error.what();
    }
    return QJsonDocument(reply).toJson(QJsonDocument::Compact);
}

/// Finds the innermost line of an error that is the script's own, and not the prelude's. `frames` is the engine's stack
/// trace, of which each frame reads "function:line:column:file".
int lineOfError(const QJSValue& error, const QStringList& frames) {
    // Each line of an Error's own stack reads "function@file:line".
    static const QRegularExpression stackLine("^[^@]*@(.*):(\\d+)$");
    for (const QString& frame : error.property("stack").toString().split('\n')) {
        const QRegularExpressionMatch match = stackLine.match(frame);
        if (match.hasMatch() && !match.captured(1).endsWith("prelude.js")) {
            return match.captured(2).toInt();
        }
    }

    if (error.hasProperty("lineNumber")) {
        return error.property("lineNumber").toInt();
    }

    // A script may throw any value, and only an Error knows where it came from.
    return std::abs(frames.value(0).section(':', 1, 1).toInt());
}

} // namespace

Interpreter::Interpreter() : m_worker(std::make_unique<QObject>()) {
    // The engine counts on a stack as large as a main thread's.
    constexpr unsigned stackBytes = 64U << 20U;
    m_worker->moveToThread(&m_thread);
    m_thread.setStackSize(stackBytes);
    m_thread.start();

    // The prelude evaluates to a function, which builds the script API on call().
    const auto startEngine = [this] {
        m_engine = new QJSEngine(m_worker.get());
        QJSEngine::setObjectOwnership(this, QJSEngine::CppOwnership);
        const QJSValue install = m_engine->evaluate(readText(preludeFile), "prelude.js");
        install.call({m_engine->newQObject(this)});
    };
    QMetaObject::invokeMethod(m_worker.get(), startEngine, Qt::BlockingQueuedConnection);
}

Interpreter::~Interpreter() {
    QMetaObject::invokeMethod(m_worker.get(), [this] { delete m_engine; }, Qt::BlockingQueuedConnection);
    m_thread.quit();
    m_thread.wait();
}

QString Interpreter::call(const QString& name, const QString& arguments) {
    std::unique_lock lock(m_mutex);
    m_request = Request{name, arguments};
    m_changed.notify_all();

    m_changed.wait(lock, [this] { return m_reply.has_value(); });
    return *std::exchange(m_reply, std::nullopt);
}

Interpreter::Outcome Interpreter::evaluate(const QString& source, const QString& file) {
    QStringList frames;
    const QJSValue value = m_engine->evaluate(source, file, 1, &frames);
    if (m_engine->isInterrupted()) {
        return {.text = file + ": it was stopped", .failed = true};
    }
    if (!frames.isEmpty() || value.isError()) {
        const QString line = QString::number(lineOfError(value, frames));
        return {.text = QString("%1:%2: %3").arg(file, line, value.toString()), .failed = true};
    }
    if (value.isUndefined()) {
        return {};
    }

    // JSON shows what an object holds, but has no form for some values, such as a function.
    const QJSValue json = m_engine->globalObject().property("JSON").property("stringify").call({value});
    return {.text = json.isString() ? json.toString() : value.toString()};
}

QString Interpreter::run(const QString& source, const QString& file, diorama::plugin::Level& level,
                         const Printer& print) {
    // This is how often the level is asked whether to stop, while the script makes no calls.
    constexpr std::chrono::milliseconds pollInterval(30);

    m_engine->setInterrupted(false);
    QMetaObject::invokeMethod(m_worker.get(), [&] {
        const Outcome outcome = evaluate(source, file);
        const std::scoped_lock lock(m_mutex);
        m_outcome = outcome;
        m_changed.notify_all();
    });

    // Answer the script's calls until it ends. A script that is interrupted ends with an outcome too.
    while (true) {
        if (level.shouldStop()) {
            m_engine->setInterrupted(true);
        }

        std::unique_lock lock(m_mutex);
        m_changed.wait_for(lock, pollInterval, [this] { return m_request || m_outcome; });
        if (const std::optional<Outcome> outcome = std::exchange(m_outcome, std::nullopt)) {
            if (outcome->failed) {
                throw std::runtime_error(outcome->text.toStdString());
            }
            return outcome->text;
        }
        if (const std::optional<Request> request = std::exchange(m_request, std::nullopt)) {
            m_reply = answer(request->name, request->arguments, level, print);
            m_changed.notify_all();
        }
    }
}

QStringList Interpreter::namesIn(const QString& path) {
    // It follows only own data properties, since a getter could call the level, and no run() is there to answer.
    constexpr const char* listerSource = "(steps => Object.getOwnPropertyNames(steps.reduce((owner, step) => "
                                         "(Object.getOwnPropertyDescriptor(owner, step) || {}).value || {}, this)))";

    QStringList names;
    const auto listNames = [&] {
        const QJSValue lister = m_engine->evaluate(listerSource);
        m_engine->setInterrupted(false);
        const QJSValue steps = m_engine->toScriptValue(path.split('.', Qt::SkipEmptyParts));
        names = lister.call({steps}).toVariant().toStringList();
    };
    QMetaObject::invokeMethod(m_worker.get(), listNames, Qt::BlockingQueuedConnection);

    names.sort();
    return names;
}

} // namespace scripting
