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

constexpr std::size_t maxRows = 2000;

class ProblemsPanel final : public QWidget {
public:
    explicit ProblemsPanel(Workbench& workbench)
        : m_workbench(workbench), m_list(new QTreeWidget), m_summary(elidedLabel()),
          m_fix(textButton(QObject::tr("Fix"), QObject::tr("Fix the chosen problem"), [this] { fix(); })),
          m_discard(textButton(QObject::tr("Discard"), QObject::tr("Remove these overrides from the level"),
                               [this] { discard(); })),
          m_job(workbench, nullptr, [this] { return prepare(); }) {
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
    BackgroundJob::Work prepare() {
        if (!isVisible()) {
            return {};
        }
        return [this, check = std::make_shared<LevelCheck>(m_workbench.document.scene())](const Progress& progress) {
            return [this, problems = check->finish(progress)] { list(problems); };
        };
    }

    void list(const std::vector<Problem>& problems) {
        const Scene& scene = m_workbench.document.scene();
        const int row = m_list->currentIndex().row();
        m_list->clear();
        m_problems = problems;
        for (const Problem& problem : std::span(m_problems).first(std::min(problems.size(), maxRows))) {
            auto* item = new QTreeWidgetItem(
                m_list, {displayName(*scene.find(problem.object)), toQString(problemInWords(scene, problem))});
            item->setIcon(0, themedIcon("warning"));
            item->setToolTip(1, literalTooltip(item->text(1)));
        }
        m_list->setCurrentItem(m_list->topLevelItem(std::min(row, m_list->topLevelItemCount() - 1)));
        m_summary->setText(problems.empty()
                               ? QObject::tr("No problems")
                               : QObject::tr("Problems: %L1. Click one to go to it.").arg(problems.size()));
        offerFix();
    }

    [[nodiscard]] const Problem* chosen() const {
        return m_list->currentItem() ? &m_problems[m_list->currentIndex().row()] : nullptr;
    }

    void reveal() {
        if (const Problem* problem = chosen()) {
            m_workbench.document.select({problem->other, problem->object}, SelectMode::Replace);
            m_workbench.actions["view.frame"]->trigger();
        }
    }

    /// Whether the chosen problem is a lost override that this level holds, and not one inside a prefab's file.
    [[nodiscard]] bool isOwnLostOverride() const {
        if (!chosen() || chosen()->kind != ProblemKind::LostOverride) {
            return false;
        }
        const auto* prefab = m_workbench.document.scene().find<Spatial>(chosen()->object);
        return prefab && !prefab->fromPrefab;
    }

    void offerFix() {
        const std::optional<Fix> offered = chosen() ? fixFor(m_workbench.document.scene(), *chosen()) : std::nullopt;
        QString label;
        if (offered) {
            label = toQString(offered->label);
        } else if (isOwnLostOverride()) {
            label = QObject::tr("Reattach…");
        } else if (chosen() && chosen()->kind == ProblemKind::MissingFile) {
            label = QObject::tr("Find Files…");
        } else if (chosen() && chosen()->kind == ProblemKind::BadRecord) {
            label = QObject::tr("Mend…");
        }

        m_fix->setEnabled(!label.isEmpty());
        m_fix->setText(label.isEmpty() ? QObject::tr("Fix") : label);
        m_discard->setVisible(isOwnLostOverride());
    }

    void discard() {
        if (isOwnLostOverride()) {
            discardLostOverride(m_workbench.document, chosen()->object, chosen()->part);
        }
    }

    void fix() {
        if (!chosen()) {
            return;
        }
        if (std::optional<Fix> offered = fixFor(m_workbench.document.scene(), *chosen())) {
            m_fix->setEnabled(false);
            m_workbench.document.apply(Operation{toQString(offered->label), std::move(offered->command)});
        } else if (isOwnLostOverride()) {
            askWhereToReattach(m_workbench, chosen()->object, chosen()->part);
        } else if (chosen()->kind == ProblemKind::MissingFile) {
            m_workbench.actions["file.missing"]->trigger();
        } else if (chosen()->kind == ProblemKind::BadRecord) {
            m_workbench.actions["file.badRecords"]->trigger();
        }
    }

    Workbench& m_workbench;
    QTreeWidget* m_list;
    QLabel* m_summary;
    QPushButton* m_fix;
    QPushButton* m_discard;
    std::vector<Problem> m_problems;
    BackgroundJob m_job;
};

} // namespace

QWidget* makeProblemsPanel(Workbench& workbench) {
    return new ProblemsPanel(workbench);
}

} // namespace diorama
