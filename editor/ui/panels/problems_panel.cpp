#include "editor/ui/dialogs/lost_override_dialog.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/state/background_job.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/checks/problems.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// The summary counts every problem, but the list shows only this many.
constexpr std::size_t maxRows = 2000;

/// Lists the level's problems, and offers a fix for the chosen one. While it shows, it checks on another thread.
class ProblemsPanel final : public QWidget {
public:
    ProblemsPanel(Document& document, const ActionRegistry& registry, Messages& messages)
        : m_document(document), m_registry(registry), m_messages(messages), m_list(new QTreeWidget),
          m_summary(elidedLabel()),
          m_fix(textButton(QObject::tr("Fix"), QObject::tr("Fix the chosen problem"), [this] { fix(); })),
          m_discard(textButton(QObject::tr("Discard"), QObject::tr("Remove these overrides from the level"),
                               [this] { discard(); })),
          m_job(document, nullptr, [this] { return prepareCheck(); }) {
        m_list->setAccessibleName(QObject::tr("Problems"));
        m_list->setColumnCount(2);
        m_list->setHeaderHidden(true);
        m_list->setRootIsDecorated(false);
        m_list->setUniformRowHeights(true);
        m_list->setColumnWidth(0, 170);

        connect(m_list, &QTreeWidget::itemClicked, this, [this] { reveal(); });
        connect(m_list, &QTreeWidget::itemActivated, this, [this] { reveal(); });
        connect(m_list, &QTreeWidget::currentItemChanged, this, [this] { offerFix(); });

        QHBoxLayout* top = rowOf({m_summary, m_discard, m_fix});
        top->setStretch(0, 1);
        top->setContentsMargins(8, 3, 4, 0);
        QVBoxLayout* column = columnIn(this, 3);
        column->addLayout(top);
        column->addWidget(m_list, 1);

        offerFix();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override {
        m_summary->setText(QObject::tr("Checking…"));
        m_job.restart();
    }

private:
    BackgroundJob::Work prepareCheck() {
        if (!isVisible()) {
            return {};
        }

        // The outer function runs on the other thread, and the one that it returns runs on this one.
        return [this, check = std::make_shared<LevelCheck>(m_document.scene())](const Progress& progress) {
            return [this, problems = check->finish(progress)] { showProblems(problems); };
        };
    }

    void showProblems(const std::vector<Problem>& problems) {
        const Scene& scene = m_document.scene();
        const int chosenRow = m_list->currentIndex().row();

        m_list->clear();
        m_problems = problems;
        for (const Problem& problem : std::span(m_problems).first(std::min(problems.size(), maxRows))) {
            const QString name = displayName(*scene.find(problem.object));
            const QString description = toQString(problemInWords(scene, problem));
            auto* item = new QTreeWidgetItem(m_list, {name, description});
            item->setIcon(0, themedIcon("warning"));
            item->setToolTip(1, literalTooltip(description));
        }

        // The same row stays chosen, so after a fix that is the next problem.
        m_list->setCurrentItem(m_list->topLevelItem(std::min(chosenRow, m_list->topLevelItemCount() - 1)));

        if (problems.empty()) {
            m_summary->setText(QObject::tr("No problems"));
        } else {
            m_summary->setText(QObject::tr("Problems: %L1. Click one to go to it.").arg(problems.size()));
        }
        offerFix();
    }

    /// Returns null if no row is chosen.
    [[nodiscard]] const Problem* chosen() const {
        return m_list->currentItem() ? &m_problems[m_list->currentIndex().row()] : nullptr;
    }

    void reveal() {
        if (const Problem* problem = chosen()) {
            m_document.select({problem->other, problem->object}, SelectMode::Replace);
            m_registry["view.frame"]->trigger();
        }
    }

    /// Whether the chosen problem is a lost override that this level holds, and not one inside a prefab's file.
    [[nodiscard]] bool isOwnLostOverride() const {
        if (!chosen() || chosen()->kind != ProblemKind::LostOverride) {
            return false;
        }
        const auto* prefab = m_document.scene().find<Spatial>(chosen()->object);
        return prefab && !prefab->fromPrefab;
    }

    /// Says what fix() would do for the chosen problem. It is empty if that is nothing.
    [[nodiscard]] QString fixLabel() const {
        const Problem* problem = chosen();
        if (!problem) {
            return {};
        }

        if (const std::optional<Fix> offered = fixFor(m_document.scene(), *problem)) {
            return toQString(offered->label);
        }
        if (isOwnLostOverride()) {
            return QObject::tr("Reattach…");
        }
        if (problem->kind == ProblemKind::MissingFile) {
            return QObject::tr("Find Files…");
        }
        if (problem->kind == ProblemKind::BadRecord) {
            return QObject::tr("Mend…");
        }
        return {};
    }

    void offerFix() {
        const QString label = fixLabel();
        m_fix->setEnabled(!label.isEmpty());
        m_fix->setText(label.isEmpty() ? QObject::tr("Fix") : label);
        m_discard->setVisible(isOwnLostOverride());
    }

    void discard() {
        if (isOwnLostOverride()) {
            discardLostOverride(m_document, chosen()->object, chosen()->part);
        }
    }

    void fix() {
        if (!chosen()) {
            return;
        }

        if (std::optional<Fix> offered = fixFor(m_document.scene(), *chosen())) {
            // The list is out of date until the next check has ended.
            m_fix->setEnabled(false);
            m_document.apply(Operation{toQString(offered->label), std::move(offered->command)});
        } else if (isOwnLostOverride()) {
            askWhereToReattach(window(), m_document, m_messages, chosen()->object, chosen()->part);
        } else if (chosen()->kind == ProblemKind::MissingFile) {
            m_registry["file.missing"]->trigger();
        } else if (chosen()->kind == ProblemKind::BadRecord) {
            m_registry["file.badRecords"]->trigger();
        }
    }

    Document& m_document;
    const ActionRegistry& m_registry;
    Messages& m_messages;
    QTreeWidget* m_list;
    QLabel* m_summary;
    QPushButton* m_fix;
    QPushButton* m_discard;
    std::vector<Problem> m_problems;
    BackgroundJob m_job;
};

} // namespace

QWidget* makeProblemsPanel(Document& document, const ActionRegistry& registry, Messages& messages) {
    return new ProblemsPanel(document, registry, messages);
}

} // namespace diorama
