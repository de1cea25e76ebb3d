import {
  Advanced,
  CashFlowChart,
  Field,
  Fields,
  Optional,
  Panel,
  Section,
  StepLayout,
  TablePanel,
  VariantPicker,
  Warnings,
  WithResult,
} from '@renderer/components'
import { Row } from '@renderer/components/form/Row'
import { Toggles } from '@renderer/components/form/Toggles'
import { CurrencyField } from '@renderer/currency/CurrencyField'
import { DebtChart } from '@renderer/results/cash-flow/DebtChart'
import { FigureStats } from '@renderer/results/cash-flow/FigureStats'
import { setValue, useProject } from '@renderer/state/project'
import { uncertainSourcesOf, YIELD_SPREADS } from '@shared/model/sizing-cases'
import { generates } from '@shared/model/wind'
import { sizingCaseTables } from '@shared/tables/finance'
import type { ReactNode } from 'react'
import './finance.css'

function FinancePreview(): ReactNode {
  return (
    <WithResult>
      {(result, project) => {
        const { debt, tax } = project.finance
        return (
          <>
            {debt && (
              <FigureStats result={result} project={project} names={['equityIrr', 'debtSize', 'gearing', 'minDscr']} />
            )}
            {tax && !debt && <FigureStats result={result} project={project} names={['irrAfterTax', 'npvAfterTax']} />}
            <Warnings warnings={result.finance.warnings} />
            <Panel title={debt ? 'Equity cash flow' : tax ? 'Cash flow after tax' : 'Cash flow'}>
              <CashFlowChart
                finance={result.finance}
                line="equityCashFlow"
                project={project}
                height={debt ? 170 : undefined}
              />
            </Panel>
            {debt && (
              <Panel title="Debt service and cover">
                <DebtChart result={result} project={project} height={190} />
              </Panel>
            )}
            {sizingCaseTables(project, result.finance).map((table) => (
              <TablePanel key={table.title} table={table} />
            ))}
          </>
        )
      }}
    </WithResult>
  )
}

/** What only a closer look at the loan calls for. */
const LENDER_TERMS = ['merchantDscr', 'cfadsAfterTax', 'graceYears', 'closingCosts', 'lockUpDscr', 'cashSweep']

/** A new case is the usual one: a one-year P99 where there is a yield, and else lower prices. */
function SizingCaseFields(): ReactNode {
  const project = useProject()
  const usual = generates(project) ? { exceedance: 'P99' } : { revenueShare: 0.85 }
  const spreads = uncertainSourcesOf(project).flatMap((source) => YIELD_SPREADS[source])
  return (
    <div className="sizing-cases">
      <Field path="finance.debt.cases" newRow={() => usual} />
      {spreads.length > 0 && <div className="caption">The yield's standard deviations, as on the Risk page:</div>}
      <Fields path="study.uncertainty" only={spreads} />
    </div>
  )
}

function ConstructionFields(): ReactNode {
  const { conventions, construction, debt } = useProject().finance
  const isDated = conventions === 'dated'
  const months = Math.max(1, Math.ceil(construction?.months || 0))
  return (
    <Optional path="finance.construction">
      <div className="nested">
        <Field path="finance.construction.months" />
        {(debt || !isDated) && <Field path="finance.construction.interestRate" />}
        {(isDated || construction?.spending) && (
          <Field
            path="finance.construction.spending"
            starter={() => Array(months).fill(Number((1 / months).toFixed(4)))}
          />
        )}
      </div>
    </Optional>
  )
}

const CREDIT = 'finance.tax.investmentCredit'
const ASSETS_LABEL = 'Assets that earn it'

/** Only the assets that this plant has are offered. */
function InvestmentCreditFields(): ReactNode {
  const { pv, storage, finance } = useProject()
  const assets = { ...(pv && { pv: 'PV' }), ...(storage && { storage: 'Storage' }), other: 'Other' }
  const chosen = finance.tax?.investmentCredit?.assets ?? []
  const absent = chosen.filter((asset) => !(asset in assets))
  return (
    <Optional path={CREDIT}>
      <div className="nested">
        <Row stacked label={ASSETS_LABEL} help="Storage is the battery and its converter. Other is the fixed capex.">
          <Toggles
            label={ASSETS_LABEL}
            options={Object.entries(assets)}
            chosen={chosen.filter((asset) => asset in assets)}
            onChange={(next) => setValue(`${CREDIT}.assets`, [...next, ...absent])}
          />
        </Row>
        <Fields path={CREDIT} except={['assets']} />
      </div>
    </Optional>
  )
}

export function FinanceStep(): ReactNode {
  const { finance, storage, load } = useProject()
  const { equipmentCurrency, exchangeRate, conventions, periodsPerYear, revenueFloor, debt, tax } = finance
  const hasCredit = Boolean(tax?.investmentCredit || tax?.productionCredit)
  return (
    <StepLayout preview={<FinancePreview />}>
      <Section title="Money">
        <CurrencyField money="currency" />
        <CurrencyField money="equipmentCurrency" />
        {(equipmentCurrency || exchangeRate !== 1) && <Field path="finance.exchangeRate" />}
        <Fields path="finance" only={['inflation', 'discountRate']} />
      </Section>
      <Section title="Debt and tax" note="The project's IRR and NPV stay before both.">
        <Optional path="finance.debt">
          <div className="nested">
            <VariantPicker path="finance.debt" label="Repayment" />
            <Fields path="finance.debt" except={[...LENDER_TERMS, 'cases']} />
          </div>
        </Optional>
        <Optional path="finance.tax">
          <div className="nested">
            <Fields path="finance.tax" only={['rate', 'losses', 'depreciation', 'bonusDepreciation']} />
            <InvestmentCreditFields />
            <Field path="finance.tax.productionCredit" />
            {hasCredit && <Field path="finance.tax.credits" />}
            {hasCredit && (tax?.credits === 'immediate' || tax?.transferPrice !== 1) && (
              <Field path="finance.tax.transferPrice" />
            )}
            {Boolean(debt?.fee || debt?.closingCosts) && <Field path="finance.tax.deductFee" />}
          </div>
        </Optional>
      </Section>
      {debt && (
        <Advanced title="Lender's terms">
          <Fields path="finance.debt" only={LENDER_TERMS.filter((term) => tax || term !== 'cfadsAfterTax')} />
          <SizingCaseFields />
        </Advanced>
      )}
      <Advanced title="Construction, grant, working capital, floor and conventions">
        <ConstructionFields />
        <Fields path="finance" only={['grant', 'workingCapital']} />
        {(revenueFloor || (storage && !load)) && <Field path="finance.revenueFloor" />}
        <Field path="finance.revenueEscalation" />
        <Field path="finance.costEscalation" />
        <Field path="finance.conventions" />
        {(conventions === 'dated' || periodsPerYear > 1) && <Field path="finance.periodsPerYear" />}
      </Advanced>
    </StepLayout>
  )
}
